#include "readers/foreign.h"

#include "util/alloc.h"

#define PACKETS(kind)                                                                              \
    "a " kind " packet capture; export it with 'tshark -r FILE -T fields -E header=y -e "          \
    "frame.time_epoch -e ip.src -e ip.dst -e frame.len', or run Zeek on it"

const char *foreign_binary(const char *start, size_t size) {
    static const struct {
        const char *magic, *advice;
    } formats[] = {
        {"PAR1\x15",
         "a Parquet file; export it as CSV, as with pandas.read_parquet(FILE).to_csv(OUT)"},
        {"ARROW1", "an Arrow or Feather file; export it as CSV, as with "
                   "pandas.read_feather(FILE).to_csv(OUT)"},
        {"\xd4\xc3\xb2\xa1", PACKETS("pcap")},
        {"\xa1\xb2\xc3\xd4", PACKETS("pcap")},
        {"\x4d\x3c\xb2\xa1", PACKETS("pcap")},
        {"\xa1\xb2\x3c\x4d", PACKETS("pcap")},
        {"\xd0\xcf\x11\xe0", "an Excel workbook (xls) or another office document; save it as CSV"},
        {"\x89HDF", "an HDF5 file; export its edges as CSV, as with h5py. 'mkec report' reads "
                    "files of results"},
        {"\x93NUMPY", "a NumPy array; export it with numpy.savetxt"},
        {"MATLAB 5.0",
         "a MATLAB file; export its matrix with scipy.io.loadmat and scipy.io.mmwrite"},
        {"MATLAB 7.3", "a MATLAB file; export its matrix with writematrix"},
        {"SQLite format 3", "an SQLite database; export a table with 'sqlite3 -csv -header'"},
        {"RDX", "a file of R objects; export a table with write.csv"},
        {"\x80\x02", "a Python pickle; load it, and export its edges as CSV"},
        {"\x80\x03", "a Python pickle; load it, and export its edges as CSV"},
        {"\x80\x04", "a Python pickle; load it, and export its edges as CSV"},
        {"\x80\x05", "a Python pickle; load it, and export its edges as CSV"},
        {"%PDF-", "a PDF document"},
    };
    if (size >= 12 && !memcmp(start, "\n\r\r\n", 4) && (start[8] == 0x4d || start[8] == 0x1a) &&
        !(start[5] && start[6])) {
        return PACKETS("pcapng");
    }
    bool has_zero = memchr(start, 0, size);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        size_t length = strlen(formats[i].magic) - (i == 0 && has_zero);
        if (size >= length && !memcmp(start, formats[i].magic, length) &&
            (length > 4 || has_zero || *start & 0x80)) {
            return formats[i].advice;
        }
    }
    return NULL;
}

static bool head_mentions(const reader *in, const char *word) {
    for (size_t i = 0; i < in->head.count && i < 5; i++) {
        if (strstr(in->head.lines[i].text, word)) {
            return true;
        }
    }
    return false;
}

/* Each of these would pass for a list of names. */
const char *foreign_text(const reader *in) {
    span first = head_line(in, "", 0), second = head_line(in, "", 1), rest = first;
    span after = first.length > 1 ? span_trimmed(span_after(first, 1)) : second,
         word = take_word(&rest);
    bool xml =
        span_starts(first, "<") && (span_starts(after, "?") || first.text[first.length - 1] == '>');
    const struct {
        bool found;
        const char *advice;
    } formats[] = {
        {span_starts(first, "<!doctype html") || span_starts(first, "<html"),
         "a web page; download the raw file"},
        {span_starts(first, "version https://git-lfs"),
         "a Git LFS pointer; get the file itself with 'git lfs pull'"},
        {span_starts(first, "?SNDlib") || (xml && head_mentions(in, "sndlib.zib.de")) ||
             span_equals(head_line(in, "#", 0), span_of("NODES (")),
         "an SNDlib network; export its demands as CSV with the columns source, target and weight"},
        {xml, "XML, but neither GraphML nor GEXF; export it as one of these, or as CSV"},
        {span_starts(first, "{")
             ? span_starts(after, "\"")
             : span_starts(first, "[") &&
                   (span_starts(after, "{") || span_starts(after, "[") || first.length == 1),
         JSON_DOCUMENT},
        {span_starts(first, "DGS00"), "a GraphStream DGS file; export its edge events as CSV with "
                                      "the columns op, u, v and time"},
        {span_among(first, "dl") || span_starts(first, "dl n") || span_starts(first, "dl, n"),
         "a UCINET DL file; export it as Pajek or CSV"},
        {span_among(word, "digraph graph strict") && strchr(rest.text, '{'),
         "a Graphviz file; convert it with gv2gml"},
        {span_starts(first, "nodedef>") || reader_named(in, "gdf"),
         "a GDF file, which is not read; export it from Gephi as GEXF or CSV"},
        {span_starts(first, "*node data") || span_starts(first, "*tie data"),
         "a NetDraw VNA file; export it as Pajek or CSV"},
        {span_starts(first, "(tlp"), "a Tulip file; export it as GML"},
        {span_starts(first, "LEDA.GRAPH") || span_starts(head_line(in, "#", 0), "LEDA.GRAPH"),
         "a LEDA graph; export it as GML"},
        {span_among(first, "AdjacencyGraph WeightedAdjacencyGraph"),
         "an adjacency graph of Ligra or PBBS; export it as a list of edges"},
        {span_starts(first, "@relation"), "a Weka ARFF file; save it as CSV"},
        {reader_named(in, "tgf"), "a TGF file, which is not read; export it as GraphML or CSV"},
        {reader_named(in, "lgl"), "an LGL file, which is not read; export it as GraphML or CSV"},
        {reader_named(in, "hgr"), "a hypergraph, which is not read; export its pairs as CSV"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i].found) {
            return formats[i].advice;
        }
    }
    return NULL;
}
