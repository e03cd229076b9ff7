/* Reads a results file, in time linear in its size. HDF5 converts each table to our layout by
 * the names of its columns, so a file with more or fewer columns still opens. The file is read
 * into a `results` of its own, and joins the caller's only if all of it was valid. */
#include "results/hdf5_types.h"
#include "results/migration.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"

#include <stdlib.h>
#include <string.h>

/* A table as HDF5 gave it. Its text belongs to HDF5 until raw_table_close. */
typedef struct {
    hid_t table, space, type;
    char *rows;
    size_t count, row_size;
} raw_table;

static void raw_table_close(raw_table *raw) {
    if (raw->rows) {
        H5Dvlen_reclaim(raw->type, raw->space, H5P_DEFAULT, raw->rows);
    }
    free(raw->rows);
    H5Tclose(raw->type);
    H5Sclose(raw->space);
    H5Dclose(raw->table);
}

/* HDF5 matches columns by name, and leaves those that the file lacks as they were. */
static bool raw_table_read(hid_t file, const table_layout *layout, const table_layout *parent,
                           raw_table *raw) {
    *raw = (raw_table){.table = H5Dopen2(file, layout->name, H5P_DEFAULT),
                       .type = hdf5_row_type(layout, parent),
                       .row_size = stored_row_size(layout, parent)};
    raw->space = H5Dget_space(raw->table);
    hssize_t count = H5Sget_simple_extent_npoints(raw->space);
    if (count <= 0) {
        return count == 0;
    }
    raw->rows = calloc((size_t)count, raw->row_size); /* a damaged file may claim any size */
    if (!raw->rows) {
        return false;
    }
    raw->count = (size_t)count;
    for (size_t i = 0; i < raw->count; i++) {
        row_blank_numbers(layout, raw->rows + i * raw->row_size);
    }
    return H5Dread(raw->table, raw->type, H5S_ALL, H5S_ALL, H5P_DEFAULT, raw->rows) >= 0;
}

/* Copies text out of the memory of HDF5. A damaged file may hold any byte in place of a bool. */
static void copy_cells(const table_layout *layout, void *to, const void *from) {
    for (const column *field = layout->columns; field->name; field++) {
        if (field->type == COLUMN_TEXT) {
            text_set(cell_at(to, field), *(char **)cell_at(from, field));
        } else if (field->type == COLUMN_BOOL) {
            *(bool *)cell_at(to, field) = *(const char *)cell_at(from, field) != 0;
        } else {
            memcpy(cell_at(to, field), cell_at(from, field), sizeof(uint64_t));
        }
    }
}

/* Reads one table of `all`. With `parents`, the table is a child, and each row goes to the row
 * of `parents` that it names. */
static bool read_table(hid_t file, results *all, const table_slot *parents,
                       const table_slot *slot) {
    if (slot->layout->is_optional && H5Lexists(file, slot->layout->name, H5P_DEFAULT) == 0) {
        return true;
    }
    raw_table raw;
    bool valid = raw_table_read(file, slot->layout, parents ? parents->layout : NULL, &raw);
    for (size_t i = 0; valid && i < raw.count; i++) {
        const char *row = raw.rows + i * raw.row_size;
        void *owner = all;
        if (parents) {
            uint64_t index = *(const uint64_t *)(row + slot->layout->row_size);
            valid = index < slot_count(all, parents);
            owner = valid ? slot_row(all, parents, index) : NULL;
        }
        if (valid) {
            copy_cells(slot->layout, slot_append(owner, slot), row);
        }
    }
    raw_table_close(&raw);
    return valid;
}

static bool read_tables(hid_t file, results *all) {
    bool valid = true;
    for (const table_slot *slot = RESULTS_TABLES; slot->layout; slot++) {
        valid = valid && read_table(file, all, NULL, slot);
        for (const table_slot *child = slot->layout->children; child && child->layout; child++) {
            valid = valid && read_table(file, all, slot, child);
        }
    }
    return valid;
}

/* The file's format version, or 0 if it states none. */
static uint32_t read_version(hid_t file) {
    uint32_t version = 0;
    hid_t attribute = H5Aopen(file, "format_version", H5P_DEFAULT);
    hid_t space = H5Aget_space(attribute);
    if (H5Sget_simple_extent_npoints(space) != 1 ||
        H5Aread(attribute, H5T_NATIVE_UINT32, &version) < 0) {
        version = 0;
    }
    H5Sclose(space);
    H5Aclose(attribute);
    return version;
}

/* A results file is only ever replaced, and never changed in place, so it needs no lock. Some
 * file systems of clusters refuse locks. */
static hid_t open_unlocked(const char *path) {
    setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0);
    hdf5_quiet();
    hid_t access = H5Pcreate(H5P_FILE_ACCESS);
#if H5_VERSION_GE(1, 10, 7) && !(H5_VERS_MINOR == 12 && H5_VERS_RELEASE == 0)
    H5Pset_file_locking(access, false, true);
#endif
    hid_t file = H5Fopen(path, H5F_ACC_RDONLY, access);
    H5Pclose(access);
    return file;
}

static bool load_file(const char *path, results *all, failure *why) {
    if (!file_check_readable(path, why)) {
        return false;
    }
    hid_t file = open_unlocked(path);
    if (file < 0) {
        return fail(why, "%s is not an HDF5 file, or is cut short", path);
    }
    uint32_t version = read_version(file);
    AUTO(results_free) results loaded = {0};
    bool valid = false;
    if (version == 0) {
        fail(why, "%s is an HDF5 file, but not one of mkec's results", path);
    } else if (version > RESULTS_FORMAT_VERSION) {
        fail(why, "%s has format version %u, and this mkec reads up to %u; update mkec", path,
             version, RESULTS_FORMAT_VERSION);
    } else {
        valid = read_tables(file, &loaded) || fail(why, "%s is damaged", path);
    }
    H5Fclose(file);
    if (valid) {
        results_migrate(&loaded, version);
        results_absorb(all, &loaded);
    }
    return valid;
}

char *results_file_at(const char *path) {
    AUTO_FREE char *inner = path_join(path, "results.h5");
    return text_copy(*path && file_exists(inner) ? inner : path);
}

bool results_load(const char *path, results *all, failure *why) {
    AUTO_FREE char *file = results_file_at(path);
    return load_file(file, all, why);
}

bool results_load_all(char *const *paths, size_t count, results *all, failure *why) {
    bool loaded = true;
    for (size_t i = 0; loaded && i < count; i++) {
        loaded = results_load(paths[i], all, why);
    }
    return loaded;
}
