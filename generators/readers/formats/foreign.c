/* Recognises text formats that are not read, by their first lines or their extension. Each of them
 * would otherwise pass for a table of names and give a graph of nonsense. So this runs just before
 * a file is taken as a table, and names a way to export it. */
#include "readers/formats/formats.h"

#include "util/alloc.h"

/* The root element of an XML file, with its namespace, stands within this many lines. */
#define ROOT_LINES 5

static bool head_mentions(const reader *in, const char *word) {
    for (size_t i = 0; i < in->head.count && i < ROOT_LINES; i++) {
        if (strstr(in->head.lines[i].text, word)) {
            return true;
        }
    }
    return false;
}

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
