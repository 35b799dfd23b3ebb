// Edgework from C, on its own pool: cc pool.c -I../include -ledgework

#include <edgework.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { STOPS = 20000, LINKS = 3 };

// A ring line. From each stop a tram goes 1 stop on, a bus 10 and a train 100.
static uint32_t offsets[STOPS + 1], targets[STOPS * LINKS], minutes[STOPS * LINKS];
static uint64_t distances[STOPS];

static void lay_out_the_line(void) {
    static const uint32_t strides[LINKS] = {1, 10, 100}, times[LINKS] = {2, 9, 30};
    for (uint32_t link = 0; link < STOPS * LINKS; link++) {
        targets[link] = (link / LINKS + strides[link % LINKS]) % STOPS;
        minutes[link] = times[link % LINKS];
        offsets[link / LINKS + 1] = link + 1;
    }
}

static void must(edgework_status status) {
    if (status != EDGEWORK_OK) {
        fprintf(stderr, "edgework: %s\n", edgework_message());
        exit(EXIT_FAILURE);
    }
}

int main(void) {
    lay_out_the_line();
    edgework_csr csr = {
        .size = sizeof csr, .vertex_count = STOPS, .entry_count = STOPS * LINKS,
        .offset_bits = 32, .offsets = offsets, .targets = targets,
        .weight_type = EDGEWORK_U32, .weights = minutes,
    };
    edgework_graph *graph;
    edgework_executor *pool;
    must(edgework_graph_new(&csr, &graph));
    must(edgework_pool_new(2, &pool));

    uint32_t home = 0, work = 321;
    const char *ran;
    edgework_search search = {.size = sizeof search, .sources = &home, .source_count = 1};
    edgework_options options = {.size = sizeof options, .executor = pool, .ran = &ran};
    must(edgework_sssp(graph, &search, &options, distances, NULL, NULL, NULL));
    printf("%s: work is %" PRIu64 " minutes away\n", ran, distances[work]);

    // For many single routes, keep a workspace for each thread.
    edgework_workspace *workspace;
    uint32_t path[16];
    size_t stops;
    search.target = &work;
    must(edgework_workspace_new(&workspace));
    must(edgework_route(graph, &search, NULL, workspace, NULL, path, 16, &stops));
    bool is_right = distances[work] == 3 * 30 + 2 * 9 + 2 && stops == 7 && path[6] == work;

    home = STOPS;
    edgework_status refused = edgework_bfs(graph, &search, &options, NULL, NULL);
    printf("code %d: %s\n", (int)refused, edgework_message());

    edgework_workspace_free(workspace);
    edgework_executor_free(pool);
    edgework_graph_free(graph);
    return is_right && refused == EDGEWORK_BAD_VERTEX ? EXIT_SUCCESS : EXIT_FAILURE;
}
