#include "generators/loading.h"

#include <string.h>
#include <unistd.h>

static bool is_edge(const bool *matrix, uint32_t n, uint32_t u, uint32_t v) {
    return matrix[(size_t)u * n + v];
}

static void check_bipartiteness(const stream *updates, const bool *ever) {
    uint32_t n = updates->vertex_count, length = updates->odd_cycle_length;
    assert_int_equal(length % 2, !updates->bipartite);
    for (uint32_t i = 0; i < length; i++) {
        assert_true(is_edge(ever, n, updates->odd_cycle[i], updates->odd_cycle[(i + 1) % length]));
    }
    int *sides = calloc(n + 1, sizeof *sides);
    uint32_t *stack = calloc(n + 1, sizeof *stack);
    require(sides && stack, "out of memory");
    for (uint32_t root = 0, height = 0; updates->bipartite && root < n; root++) {
        if (!sides[root]) {
            sides[stack[height++] = root] = 1;
        }
        while (height) {
            uint32_t u = stack[--height];
            for (uint32_t v = 0; v < n; v++) {
                if (is_edge(ever, n, u, v) && !sides[v]) {
                    sides[stack[height++] = v] = -sides[u];
                }
                require(!is_edge(ever, n, u, v) || sides[u] != sides[v], "there is an odd cycle");
            }
        }
    }
    free(stack);
    free(sides);
}

/* Replays the stream on an adjacency matrix. */
static void check_promises(const stream *updates) {
    size_t n = updates->vertex_count;
    bool *live = calloc(n * n + 1, 1), *ever = calloc(n * n + 1, 1);
    uint64_t *weights = calloc(n * n + 1, sizeof *weights);
    uint32_t *degrees = calloc(n + 1, sizeof *degrees), edges = 0, peak = 0, highest = 0;
    require(live && ever && weights && degrees, "out of memory");
    for (size_t i = 0; i < updates->update_count; i++) {
        mkec_demand now = stream_demand(updates, i);
        require(now.u < n && now.v < n && now.u != now.v &&
                    weights[now.u * n + now.v] != now.weight,
                "update %zu changes nothing", i);
        uint32_t change = (uint32_t)(now.weight > 0) - live[now.u * n + now.v];
        weights[now.u * n + now.v] = weights[now.v * n + now.u] = now.weight;
        live[now.u * n + now.v] = live[now.v * n + now.u] = now.weight > 0;
        ever[now.u * n + now.v] = ever[now.v * n + now.u] = true;
        edges += change;
        peak = edges > peak ? edges : peak;
        for (int end = 0; end < 2; end++) {
            uint32_t *degree = &degrees[end ? now.v : now.u];
            *degree += change;
            highest = *degree > highest ? *degree : highest;
        }
    }
    assert_int_equal(updates->final_edges, edges);
    assert_int_equal(updates->peak_edges, peak);
    assert_int_equal(updates->max_degree, highest);
    for (size_t v = 0; v < n; v++) {
        assert_non_null(memchr(ever + v * n, true, n));
    }
    check_bipartiteness(updates, ever);
    mkec_edge *last = stream_edges_after(updates, updates->update_count, &edges);
    assert_int_equal(edges, updates->final_edges);
    for (uint32_t e = 0; e < edges; e++) {
        assert_true(live[last[e].u * n + last[e].v]);
        live[last[e].u * n + last[e].v] = false;
    }
    free(last);
    free(degrees);
    free(weights);
    free(ever);
    free(live);
}

bool try_load(const char *line, uint64_t seed, const opponent *against, stream *result,
              failure *why) {
    char copy[512], *rest;
    const char *items[16];
    size_t count = 0;
    snprintf(copy, sizeof copy, "%s", line);
    for (char *item = strtok_r(copy, " ", &rest); item; item = strtok_r(NULL, " ", &rest)) {
        items[count++] = item;
    }
    workload *source = workload_new(items, count, NULL, NULL, why);
    bool loaded = source && workload_load(source, seed, against, result, why);
    workload_free(source);
    if (loaded) {
        check_promises(result);
    }
    return loaded;
}

stream load(const char *line, uint64_t seed, const opponent *against) {
    stream result;
    failure why;
    require(try_load(line, seed, against, &result, &why), "%s: %s", line, why.message);
    return result;
}

bool try_read(const char *name, const char *bytes, size_t size, const char *line, stream *result,
              failure *why) {
    char folder[] = "/tmp/mkec-XXXXXX", path[128], settings[512];
    require(mkdtemp(folder), "cannot make a folder");
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && !fclose(file), "cannot write %s", path);
    snprintf(settings, sizeof settings, "file=%s %s", path, line);
    bool loaded = try_load(settings, 1, NULL, result, why);
    unlink(path);
    rmdir(folder);
    return loaded;
}
