#include "readers/bytes/layers.h"

#include "util/alloc.h"
#include "util/utf8.h"

#include <archive.h>
#include <archive_entry.h>
#include <iconv.h>
#include <inttypes.h>
#include <locale.h>
#include <string.h>
#include <zlib.h>

/* An input is judged after this many unpacked bytes, which take a moment to parse. It is suspected
 * if it has expanded by more than this factor, where lists of edges mostly stay below 10. */
#define TRIAL_BYTES (8 << 20)
#define SUSPICIOUS_EXPANSION 100

struct layer {
    ssize_t (*read)(layer *self, void *buffer, size_t size);
    layer *below, *bottom;
    uint64_t position;
    unsigned char *input; /* a block from below */

    z_stream *gzip;
    bool between_members;
    struct archive *archive;
    size_t unread;   /* bytes in `input` that the archive has yet to get */
    char name[1024]; /* of the current member */

    /* Only the bottom layer has these, for the whole stack. */
    origin *source;
    uint64_t limit;
    failure *why;
    bool failed;
};

static ssize_t damaged(layer *self, const char *cause) {
    layer *bottom = self->bottom;
    if (!bottom->failed) {
        fail_at(bottom->why, bottom->source->name, 0,
                "cannot unpack it (%s); the file may be cut short or damaged",
                cause ? cause : "no cause given");
    }
    bottom->failed = true;
    return -1;
}

static bool within_limit(layer *self, uint64_t size) {
    layer *bottom = self->bottom;
    if (size > bottom->limit && !bottom->failed) {
        fail_at(bottom->why, bottom->source->name, 0,
                "the unpacked input is over the limit of %" PRIu64
                " bytes; raise it with --max-bytes",
                bottom->limit);
        bottom->failed = true;
    }
    return !bottom->failed;
}

ssize_t layer_read(layer *top, void *buffer, size_t size) {
    size_t total = 0;
    for (ssize_t got = 1; got > 0 && total < size; total += (size_t)got) {
        got = top->bottom->failed ? -1 : top->read(top, (char *)buffer + total, size - total);
        if (got < 0 || !within_limit(top, top->position += (uint64_t)got)) {
            return -1;
        }
    }
    return (ssize_t)total;
}

static ssize_t read_bottom(layer *self, void *buffer, size_t size) {
    ssize_t got = origin_read(self->source, self->position, buffer, size, self->why);
    self->failed = got < 0;
    return got;
}

layer *layer_of_origin(origin *source, uint64_t limit, failure *why) {
    layer *self = allocate(1, sizeof *self);
    *self = (layer){read_bottom, .bottom = self, .source = source, .limit = limit, .why = why};
    within_limit(self, source->size);
    return self;
}

static layer *layer_above(layer *below, ssize_t (*read)(layer *, void *, size_t)) {
    layer *self = allocate(1, sizeof *self);
    *self = (layer){read, below, below->bottom, .input = reallocate(NULL, BLOCK, 1)};
    return self;
}

/* libarchive reads gzip too, but skips its checksum, so that a damaged file gives wrong data. */
static ssize_t read_gzip(layer *self, void *buffer, size_t size) {
    z_stream *gzip = self->gzip;
    uInt room = size < BLOCK ? (uInt)size : BLOCK;
    gzip->next_out = buffer;
    gzip->avail_out = room;
    while (gzip->avail_out == room) {
        if (!gzip->avail_in) {
            ssize_t got = layer_read(self->below, self->input, BLOCK);
            if (got <= 0) {
                return got == 0 && self->between_members ? 0
                                                         : damaged(self, "gzip data ends early");
            }
            gzip->next_in = self->input;
            gzip->avail_in = (uInt)got;
        }
        if (self->between_members && !*gzip->next_in) { /* zeros that pad the file */
            gzip->next_in++;
            gzip->avail_in--;
            continue;
        }
        int status = inflate(gzip, Z_NO_FLUSH);
        self->between_members = status == Z_STREAM_END;
        if (self->between_members ? inflateReset(gzip) != Z_OK : status != Z_OK) {
            return damaged(self, gzip->msg);
        }
    }
    return room - gzip->avail_out;
}

layer *layer_of_gzip(layer *below) {
    layer *self = layer_above(below, read_gzip);
    self->gzip = allocate(1, sizeof *self->gzip);
    /* Adding 16 tells zlib to expect the header and checksum of gzip. */
    if (inflateInit2(self->gzip, 16 + MAX_WBITS) != Z_OK) {
        exit_out_of_memory();
    }
    return self;
}

static ssize_t read_member(layer *self, void *buffer, size_t size) {
    la_ssize_t got = archive_read_data(self->archive, buffer, size);
    return got < 0 ? damaged(self, archive_error_string(self->archive)) : got;
}

static la_ssize_t feed_archive(struct archive *archive, void *context, const void **block) {
    (void)archive;
    layer *self = context;
    size_t unread = self->unread;
    *block = self->input;
    self->unread = 0;
    return unread ? (la_ssize_t)unread : layer_read(self->below, self->input, BLOCK);
}

/* A 7z archive has its index at the end. Within another wrapping there is no seeking, so it is held
 * in memory, still packed. */
static int open_wrapped(layer *self) {
    ssize_t got = layer_read(self->below, self->input, BLOCK);
    size_t size = got > 0 ? (size_t)got : 0;
    if (size < 6 || memcmp(self->input, "7z\xbc\xaf\x27\x1c", 6) != 0) {
        self->unread = size;
        return archive_read_open(self->archive, self, NULL, feed_archive, NULL);
    }
    for (size_t capacity = BLOCK; got == BLOCK; size += got > 0 ? (size_t)got : 0) {
        RESERVE(self->input, capacity, size + BLOCK);
        got = layer_read(self->below, self->input + size, BLOCK);
    }
    return archive_read_open_memory(self->archive, self->input, size);
}

/* Lets libarchive seek in the origin, as zip and 7z need. The end of a pipe is known only after all
 * of it has been read. */
static la_int64_t seek_origin(struct archive *archive, void *context, la_int64_t offset,
                              int whence) {
    (void)archive;
    layer *bottom = ((layer *)context)->bottom;
    char byte;
    if (whence == SEEK_END &&
        origin_read(bottom->source, bottom->limit, &byte, 1, bottom->why) < 0) {
        return ARCHIVE_FATAL;
    }
    uint64_t base = whence == SEEK_END   ? bottom->source->size
                    : whence == SEEK_CUR ? bottom->position
                                         : 0;
    uint64_t target = base + (uint64_t)offset;
    if (target > bottom->limit) {
        return ARCHIVE_FATAL;
    }
    bottom->position = target;
    return (la_int64_t)target;
}

layer *layer_of_archive(layer *below) {
    /* All formats but mtree, which is no container and claims plain text. */
    static int (*const formats[])(struct archive *) = {
        archive_read_support_filter_all,     archive_read_support_format_7zip,
        archive_read_support_format_ar,      archive_read_support_format_cab,
        archive_read_support_format_cpio,    archive_read_support_format_empty,
        archive_read_support_format_iso9660, archive_read_support_format_lha,
        archive_read_support_format_rar,     archive_read_support_format_rar5,
        archive_read_support_format_raw,     archive_read_support_format_tar,
        archive_read_support_format_warc,    archive_read_support_format_xar,
        archive_read_support_format_zip,
    };
    layer *self = layer_above(below, read_member);
    self->archive = archive_read_new();
    if (!self->archive) {
        exit_out_of_memory();
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        formats[i](self->archive);
    }
    if (below == below->bottom) {
        archive_read_set_seek_callback(self->archive, seek_origin);
    }
    if ((below == below->bottom ? archive_read_open(self->archive, self, NULL, feed_archive, NULL)
                                : open_wrapped(self)) != ARCHIVE_OK) {
        damaged(self, archive_error_string(self->archive));
    }
    return self;
}

/* An archive ends before the gzip stream around it does. The rest is read too, since the checksum
 * comes last. */
static bool drain_gzip(layer *self) {
    while (self->below->gzip && layer_read(self->below, self->input, BLOCK) > 0) {
    }
    return !self->bottom->failed;
}

/* A name that is not UTF-8 is in the code page of DOS, in a zip file, and else in Latin-1. */
static void keep_name(layer *top, const char *path) {
    /* A byte of the name may take three in UTF-8. */
    size_t length = strnlen(path, sizeof top->name / 3 - 1), room = sizeof top->name - 1;
    bool converted = copy_as_utf8(top->name, path, length) != length;
    if (converted && archive_format(top->archive) == ARCHIVE_FORMAT_ZIP) {
        iconv_t page = iconv_open("UTF-8", "CP437");
        char *in = (char *)path, *out = top->name;
        if ((intptr_t)page != -1) {
            iconv(page, &in, &length, &out, &room);
            iconv_close(page);
            *out = '\0';
        }
    }
}

static bool find_member(layer *top, const char **name) {
    for (struct archive_entry *entry; !top->bottom->failed;) {
        int status = archive_read_next_header(top->archive, &entry);
        if (status == ARCHIVE_EOF) {
            return drain_gzip(top);
        }
        if (status < ARCHIVE_WARN || status == ARCHIVE_RETRY) {
            damaged(top, archive_error_string(top->archive));
        } else if (archive_entry_filetype(entry) == AE_IFREG && !archive_entry_hardlink(entry)) {
            const char *path = archive_entry_pathname(entry);
            keep_name(top, path ? path : "?");
            *name = top->name;
            top->position = 0;
            return within_limit(top, (uint64_t)archive_entry_size(entry));
        }
    }
    return false;
}

/* libarchive gives names in the locale's encoding, and none where that lacks a character. So this
 * thread uses a UTF-8 locale during the call. */
bool layer_next_member(layer *top, const char **name) {
    *name = NULL;
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0), before = uselocale(utf8);
    bool done = find_member(top, name);
    if (utf8) {
        uselocale(before);
        freelocale(utf8);
    }
    return done;
}

struct archive *layer_archive(layer *top) {
    return top->archive;
}

bool layer_looks_oversized(const layer *top) {
    const layer *bottom = top->bottom;
    double ratio = (double)top->position / (double)(bottom->position + 1);
    return top->position >= TRIAL_BYTES &&
           (ratio > SUSPICIOUS_EXPANSION ||
            ratio * (double)bottom->source->size > (double)bottom->limit);
}

void layer_free(layer *top) {
    while (top) {
        layer *below = top->below;
        if (top->gzip) {
            inflateEnd(top->gzip);
        }
        archive_read_free(top->archive);
        free(top->gzip);
        free(top->input);
        free(top);
        top = below;
    }
}
