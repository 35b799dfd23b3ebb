// Bad input, cancelling, faulty executors and panics all come back as codes with messages.

#include <cmath>
#include <cstddef>

#include "support.hpp"

static_assert(sizeof(edgework_status) == 4);

static const uint32_t origin = 0;

template <class Spoil> edgework_status spoilt(Spoil spoil) {
    Sample<double> sample;
    auto csr = sample.csr(EDGEWORK_F64, true);
    spoil(sample, csr);
    auto graph = reinterpret_cast<edgework_graph *>(&sample);
    const auto status = edgework_graph_new(&csr, &graph);
    CHECK(graph == nullptr);
    return status;
}
#define SPOILT(change) spoilt([]([[maybe_unused]] auto &sample, [[maybe_unused]] auto &csr) { change; })

static void bad_graphs() {
    FAILS(EDGEWORK_BAD_ARGUMENT, "`csr->size` is 0", SPOILT(csr.size = 0));
    FAILS(EDGEWORK_BAD_ARGUMENT, "`offset_bits` is 16", SPOILT(csr.offset_bits = 16));
    FAILS(EDGEWORK_BAD_ARGUMENT, "`weight_type` 7", SPOILT(csr.weight_type = 7));
    FAILS(EDGEWORK_BAD_ARGUMENT, "`weights` is set", SPOILT(csr.weight_type = 0));
    FAILS(EDGEWORK_BAD_ARGUMENT, "`targets` is NULL", SPOILT(csr.targets = nullptr));
    FAILS(EDGEWORK_BAD_ARGUMENT, "`in_weights` is NULL", SPOILT(csr.in_weights = nullptr));
    FAILS(EDGEWORK_BAD_ARGUMENT, "misaligned", SPOILT(csr.offsets = (const char *)csr.offsets + 1));
    FAILS(EDGEWORK_BAD_ARGUMENT, "longer than memory", SPOILT(csr.entry_count = SIZE_MAX));
    FAILS(EDGEWORK_BAD_GRAPH, "offsets", SPOILT(sample.offsets[6] = 900));
    FAILS(EDGEWORK_BAD_GRAPH, "from 4 to 6", SPOILT(sample.targets[6] = 6));
    FAILS(EDGEWORK_BAD_GRAPH, "other end", SPOILT(csr.undirected = 1));
    FAILS(EDGEWORK_BAD_GRAPH, "from 4 to 5", SPOILT(sample.in_weights[6] = 8));
    FAILS(EDGEWORK_BAD_WEIGHT, "from 1 to 3", SPOILT(sample.weights[2] = NAN));
    FAILS(EDGEWORK_BAD_ARGUMENT, "`graph` is NULL", edgework_scc(nullptr, nullptr, nullptr, nullptr));
}

static void bad_questions() {
    Sample<int64_t> sample;
    sample.weights[0] = -1;
    sample.weights[2] = sample.weights[5] = sample.weights[6] = INT64_MAX;
    const Graph graph(sample.csr(EDGEWORK_I64));
    auto options = blank<edgework_options>();
    auto search = from(origin);
    auto sssp = [&](const char *name) {
        options.algorithm = name;
        return edgework_sssp(graph, &search, &options, nullptr, nullptr, nullptr, nullptr);
    };
    FAILS(EDGEWORK_UNKNOWN_ALGORITHM, "there are auto, dijkstra", sssp("dikstra"));
    FAILS(EDGEWORK_UNKNOWN_ALGORITHM, "no algorithm", sssp(std::string(900, '\xff').c_str()));
    FAILS(EDGEWORK_NEGATIVE_WEIGHT, "from 0 to 2", sssp("dijkstra"));
    FAILS(EDGEWORK_OVERFLOW, "overflows", sssp(nullptr));
    int64_t total;
    FAILS(EDGEWORK_OVERFLOW, "overflows", edgework_mst(graph, nullptr, nullptr, nullptr, nullptr, nullptr, &total));
    FAILS(EDGEWORK_BAD_ARGUMENT, "`search` is NULL", edgework_bfs(graph, nullptr, nullptr, nullptr, nullptr));
    const uint32_t outside = 6;
    search.target = &outside;
    FAILS(EDGEWORK_BAD_VERTEX, "no vertex 6", sssp(nullptr));
    FAILS(EDGEWORK_UNSUPPORTED, "target", edgework_apsp(graph, &search, nullptr, nullptr));
    search = from(origin);
    search.limit = &total;
    FAILS(EDGEWORK_UNSUPPORTED, "limit", edgework_dfs(graph, &search, nullptr, nullptr, nullptr, nullptr, nullptr));
    FAILS(EDGEWORK_BAD_ARGUMENT, "`workspace` is NULL", edgework_workspace_new(nullptr));
    uint32_t cells[2] = {};
    FAILS(EDGEWORK_BAD_VERTEX, "no element 2", edgework_unite(cells, 2, 0, 2, nullptr));
    CHECK(!edgework_algorithm("flow", 0) && !edgework_algorithm(nullptr, 0));
}

static void other_versions_of_a_struct(const Graph &graph) {
    auto older = blank<edgework_options>();
    older.size = offsetof(edgework_options, algorithm);
    older.algorithm = "beyond the size, so never read";
    OK(edgework_scc(graph, &older, nullptr, nullptr));

    struct { edgework_options known; uint64_t added; } newer{};
    newer.known.size = sizeof newer;
    OK(edgework_scc(graph, &newer.known, nullptr, nullptr));
    newer.added = 1;
    FAILS(EDGEWORK_BAD_ARGUMENT, "lacks", edgework_scc(graph, &newer.known, nullptr, nullptr));
}

static void cancelling(const Graph &graph) {
    int calls = 0;
    auto options = blank<edgework_options>();
    options.context = &calls;
    options.proceed = [](void *calls, uint64_t, uint64_t) { return ++*static_cast<int *>(calls) < 0; };
    const auto search = from(origin);
    FAILS(EDGEWORK_CANCELLED, "cancelled", edgework_bfs(graph, &search, &options, nullptr, nullptr));
    CHECK(calls == 1);

    std::vector<uint64_t> to_one;
    auto receive = [](void *to_one, uint32_t source, const void *row) {
        static_cast<std::vector<uint64_t> *>(to_one)->push_back(static_cast<const uint64_t *>(row)[1]);
        return source < 2;
    };
    FAILS(EDGEWORK_CANCELLED, "cancelled", edgework_apsp_stream(graph, nullptr, nullptr, receive, &to_one));
    CHECK(to_one == std::vector<uint64_t>{3, 0, 2});
}

// "forest-merge" hands even the smallest graph to the executor.
static edgework_status run_on(const Graph &graph, edgework_run run, void *context = nullptr) {
    auto options = blank<edgework_options>();
    edgework_executor *executor;
    OK(edgework_executor_new(2, run, context, &executor));
    options.executor = executor;
    options.algorithm = "forest-merge";
    const auto status = edgework_components(graph, &options, nullptr, nullptr);
    edgework_executor_free(executor);
    return status;
}

static void bad_executors(const Graph &graph) {
    auto idle = [](void *, size_t, edgework_task, void *) {};
    auto twice = [](void *, size_t, edgework_task task, void *phase) { task(phase, 0), task(phase, 0); };
    auto beyond = [](void *, size_t tasks, edgework_task task, void *phase) { task(phase, tasks); };
    FAILS(EDGEWORK_EXECUTOR_FAILED, "skipped task 0", run_on(graph, idle));
    FAILS(EDGEWORK_EXECUTOR_FAILED, "repeated task 0", run_on(graph, twice));
    FAILS(EDGEWORK_EXECUTOR_FAILED, "made up", run_on(graph, beyond));
    edgework_executor *executor;
    FAILS(EDGEWORK_BAD_ARGUMENT, "`run` is NULL", edgework_executor_new(1, nullptr, nullptr, &executor));
    FAILS(EDGEWORK_BAD_ARGUMENT, "`width` is 0", edgework_executor_new(0, idle, nullptr, &executor));
    FAILS(EDGEWORK_EXECUTOR_FAILED, "threads", edgework_pool_new(SIZE_MAX, &executor));
}

// Memory that changes while it is lent makes an index fail: on the caller, and then in a task.
static void panics(Sample<uint32_t> &sample, const Graph &graph) {
    uint32_t cells[2] = {77, 0};
    FAILS(EDGEWORK_INTERNAL, "out of bounds", edgework_find(cells, 2, 0, nullptr));
    sample.targets[0] = 77;
    FAILS(EDGEWORK_INTERNAL, "out of bounds", run_on(graph, backwards));
    sample.targets[0] = 2;
    OK(run_on(graph, backwards));
}

int main() {
    bad_graphs();
    bad_questions();
    Sample<uint32_t> sample;
    const Graph graph(sample.csr(EDGEWORK_U32));
    other_versions_of_a_struct(graph);
    cancelling(graph);
    bad_executors(graph);
    panics(sample, graph);
}
