#include "catalogue/download.h"

#include "catalogue/datasets.h"
#include "util/alloc.h"

#include <curl/curl.h>
#include <string.h>
#include <time.h>

enum {
    LARGEST_DOWNLOAD = 1 << 28, /* bytes; far above any file of the catalogue */
    ATTEMPTS = 5,         /* in all, which wait under four seconds unless the server says more */
    FIRST_WAIT = 250,     /* milliseconds before the second attempt */
    LONGEST_WAIT = 120,   /* seconds; if a server asks for more, the user had better be told */
    MOST_REDIRECTS = 10,  /* more than any real chain, and an end to circles */
    CONNECT_SECONDS = 30, /* to reach a server */
    STALLED_SECONDS = 60  /* below a byte a second; there is no limit on a slow download */
};

static int report_progress(void *context, curl_off_t total, curl_off_t bytes, curl_off_t sending,
                           curl_off_t sent) {
    (void)sending, (void)sent;
    const download_buffer *content = context;
    if (content->progress && total > 0 && bytes > 0) {
        content->progress(content->context, (uint64_t)bytes, (uint64_t)total);
    }
    return 0;
}

static size_t append(char *bytes, size_t size, size_t count, void *context) {
    download_buffer *content = context;
    if (content->size + size * count > LARGEST_DOWNLOAD) {
        return 0;
    }
    RESERVE(content->bytes, content->capacity, content->size + size * count);
    memcpy(content->bytes + content->size, bytes, size * count);
    content->size += size * count;
    return size * count;
}

/* The program curl reads these variables, but its library does not. */
static void choose_certificates(CURL *curl) {
    const char *bundle = environment("CURL_CA_BUNDLE"), *folder = environment("SSL_CERT_DIR");
    const char *file = bundle ? bundle : environment("SSL_CERT_FILE");
    if (file) {
        curl_easy_setopt(curl, CURLOPT_CAINFO, file);
    }
    if (folder && !bundle) {
        curl_easy_setopt(curl, CURLOPT_CAPATH, folder);
    }
}

/* False if the answer is final. Else waits as the server asks, or twice as long as last time. */
static bool wait_for_retry(CURL *curl, int attempt) {
    long code = 0;
    curl_off_t asked = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &code);
    curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &asked);
    /* These are the codes of a time-out, of too many requests, and of passing faults of a
     * server. */
    bool busy = code == 408 || code == 429 || code == 500 || (code >= 502 && code <= 504);
    if (!busy || attempt == ATTEMPTS || asked > LONGEST_WAIT) {
        return false;
    }
    long milliseconds = asked > 0 ? (long)asked * 1000 : (long)FIRST_WAIT << (attempt - 1);
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000}, NULL);
    return true;
}

bool download(const char *url, download_buffer *content, failure *why) {
    CURL *curl = curl_easy_init();
    if (!curl) {
        exit_out_of_memory();
    }
    char cause[CURL_ERROR_SIZE] = "";
    curl_easy_setopt(curl, CURLOPT_URL, url);
#if LIBCURL_VERSION_NUM >= 0x075500
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
#else
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS, (long)(CURLPROTO_HTTP | CURLPROTO_HTTPS));
#endif
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "mkec");
    curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
    curl_easy_setopt(curl, CURLOPT_MAXREDIRS, (long)MOST_REDIRECTS);
    curl_easy_setopt(curl, CURLOPT_FAILONERROR, 1L);
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, (long)STALLED_SECONDS);
    curl_easy_setopt(curl, CURLOPT_MAXFILESIZE_LARGE, (curl_off_t)LARGEST_DOWNLOAD);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, cause);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, append);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, content);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, report_progress);
    curl_easy_setopt(curl, CURLOPT_XFERINFODATA, content);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    choose_certificates(curl);
    CURLcode status = curl_easy_perform(curl);
    for (int attempt = 1; status == CURLE_HTTP_RETURNED_ERROR && wait_for_retry(curl, attempt);
         attempt++) {
        content->size = 0;
        status = curl_easy_perform(curl);
    }
    curl_easy_cleanup(curl);
    return status == CURLE_OK || fail(why,
                                      "cannot download %.300s: %s; a copy from elsewhere can go in "
                                      "the folder that MKEC_DATA names",
                                      url, *cause ? cause : curl_easy_strerror(status));
}
