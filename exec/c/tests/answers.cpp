// Every algorithm of every problem, with each weight type, offset width and kind of executor.

#include <algorithm>
#include <limits>

#include "support.hpp"

static const uint32_t origin = 0, goal = 3;

template <class Test> void each_algorithm(const char *problem, edgework_executor *executor, Test test) {
    size_t index = 0;
    for (; const char *name = edgework_algorithm(problem, index); index++) {
        const char *ran = "";
        auto options = blank<edgework_options>();
        options.algorithm = index == 0 ? nullptr : name;
        options.executor = executor;
        options.ran = &ran;
        scene = std::string(problem) + " " + name;
        test(&options, std::string(name));
        CHECK(index == 0 ? *ran && ran != std::string("auto") : !*ran || ran == std::string(name));
    }
    CHECK(index >= 2);
}

static void weight_blind(const Graph &graph, edgework_executor *executor) {
    Vertices first(6), second(6), third(6);
    size_t count;
    each_algorithm("bfs", executor, [&](auto options, auto) {
        auto search = from(origin);
        OK(edgework_bfs(graph, &search, options, first.data(), second.data()));
        CHECK(first == Vertices{0, 1, 1, 2, NONE, NONE} && second == Vertices{NONE, 0, 0, 1, NONE, NONE});
        const uint32_t limit = 1;
        search.limit = &limit;
        OK(edgework_bfs(graph, &search, options, first.data(), nullptr));
        CHECK(first == Vertices{0, 1, 1, NONE, NONE, NONE});
    });
    each_algorithm("dfs", executor, [&](auto options, auto name) {
        OK(edgework_dfs(graph, nullptr, options, first.data(), nullptr, nullptr, &count));
        std::sort(first.begin(), first.end());
        CHECK(count == 6 && first == Vertices{0, 1, 2, 3, 4, 5});
        const auto search = from(origin);
        auto status = edgework_dfs(graph, &search, options, first.data(), second.data(), third.data(), &count);
        if (name != "auto" && name != "ordered") return CHECK(status == EDGEWORK_UNSUPPORTED);
        CHECK(status == EDGEWORK_OK && count == 4 && first[2] == 3 && second[0] == 2);
        CHECK(third == Vertices{NONE, 0, 3, 1, NONE, NONE});
    });
    each_algorithm("components", executor, [&](auto options, auto) {
        OK(edgework_components(graph, options, first.data(), &count));
        CHECK(count == 2 && first == Vertices{0, 0, 0, 0, 4, 4});
    });
    each_algorithm("scc", executor, [&](auto options, auto) {
        OK(edgework_scc(graph, options, first.data(), &count));
        CHECK(count == 4 && first == Vertices{0, 1, 1, 1, 4, 5});
    });
    each_algorithm("closure", executor, [&](auto options, auto) {
        std::vector<uint64_t> rows(6);
        uint64_t pairs;
        OK(edgework_closure(graph, options, rows.data(), &pairs));
        CHECK(pairs == 16 && rows == std::vector<uint64_t>{15, 14, 14, 14, 48, 32});
    });
    each_algorithm("mis", executor, [&](auto options, auto) {
        bool in[6];
        OK(edgework_mis(graph, options, in, &count));
        CHECK(in[0] == in[3] && in[0] + in[1] + in[2] == 1 && in[4] != in[5] && count == 2u + in[0]);
    });
    each_algorithm("color", executor, [&](auto options, auto) {
        uint32_t of[6];
        OK(edgework_color(graph, options, of, &count));
        CHECK(count == 3 && of[0] == of[3] && of[0] != of[1] && of[1] != of[2] && of[4] != of[5]);
    });
}

template <class Weight, class Distance>
void weighted(const Graph &graph, edgework_executor *executor, bool unit) {
    using Row = std::vector<Distance>;
    using Limits = std::numeric_limits<Distance>;
    const Distance far = Limits::has_infinity ? Limits::infinity() : Limits::max();
    const Row expected = unit ? Row{0, 1, 1, 2, far, far} : Row{0, 3, 1, 8, far, far};
    each_algorithm("sssp", executor, [&](auto options, auto name) {
        Row row(6);
        Vertices parents(6);
        size_t cycle_length = 9;
        auto search = from(origin);
        if (name == "bidirectional") search.target = &goal;
        auto status = edgework_sssp(graph, &search, options, row.data(), parents.data(), nullptr, &cycle_length);
        if (name == "bfs" && !unit) return CHECK(status == EDGEWORK_UNSUPPORTED);
        CHECK(status == EDGEWORK_OK);
        CHECK(row[3] == expected[3] && parents[3] == 1 && cycle_length == 0);
        CHECK(search.target || row == expected);
        search.limit = &expected[1];
        OK(edgework_sssp(graph, &search, options, row.data(), nullptr, nullptr, nullptr));
        CHECK(row[3] == far && (search.target || row[1] == expected[1]));
    });
    each_algorithm("apsp", executor, [&](auto options, auto name) {
        Row matrix(36), two_rows(12);
        auto status = edgework_apsp(graph, nullptr, options, matrix.data());
        if (name == "bfs" && !unit) return CHECK(status == EDGEWORK_UNSUPPORTED);
        CHECK(status == EDGEWORK_OK && std::equal(expected.begin(), expected.end(), matrix.begin()));
        CHECK(matrix[4 * 6 + 5] == (unit ? 1 : 7) && matrix[5 * 6 + 4] == far);
        const Vertices sources{4, 0};
        const auto search = from(sources);
        OK(edgework_apsp(graph, &search, options, two_rows.data()));
        CHECK(two_rows[4] == 0 && Row(two_rows.begin() + 6, two_rows.end()) == expected);
    });
    each_algorithm("mst", executor, [&](auto options, auto) {
        uint32_t sources[6], targets[6];
        Weight weights[6] = {};
        size_t count;
        Distance total;
        OK(edgework_mst(graph, options, sources, targets, weights, &count, &total));
        CHECK(count == 4 && total == (unit ? 4 : 13));
        const size_t apart = std::find(sources, sources + 4, 4) - sources;
        CHECK(apart < 4 && targets[apart] == 5 && weights[apart] == (unit ? 0 : 7));
    });
}

template <class Weight, class Distance> void with_weights(uint32_t type, edgework_executor *executor) {
    const Sample<Weight, uint32_t> narrow;
    const Sample<Weight, uint64_t> wide;
    for (const auto &csr : {narrow.csr(type, false), wide.csr(type, true)}) {
        const Graph graph(csr);
        weight_blind(graph, executor);
        weighted<Weight, Distance>(graph, executor, type == EDGEWORK_UNWEIGHTED);
    }
}

static void negative_cycles() {
    Sample<int32_t> sample;
    sample.weights[2] = -6;
    const Graph graph(sample.csr(EDGEWORK_I32));
    const auto search = from(origin);
    int64_t distances[6];
    uint32_t cycle[6];
    size_t length;
    OK(edgework_sssp(graph, &search, nullptr, distances, nullptr, cycle, &length));
    CHECK(length == 3 && distances[0] == 0 && distances[3] == INT64_MIN && distances[4] == INT64_MAX);
    each_algorithm("negative_cycle", nullptr, [&](auto options, auto) {
        OK(edgework_negative_cycle(graph, options, cycle, &length));
        CHECK(length == 3 && cycle[0] * cycle[1] * cycle[2] == 6);
    });
    FAILS(EDGEWORK_NEGATIVE_CYCLE, "lies on", edgework_apsp(graph, nullptr, nullptr, nullptr));
}

static void routes() {
    const Sample<float> sample;
    const Graph graph(sample.csr(EDGEWORK_F32, true));
    edgework_workspace *workspace;
    OK(edgework_workspace_new(&workspace));
    each_algorithm("route", nullptr, [&](auto options, auto) {
        auto search = from(origin);
        Vertices path(4, 9);
        double distance;
        size_t length;
        auto route = [&](const uint32_t &target, size_t room) {
            search.target = &target;
            OK(edgework_route(graph, &search, options, workspace, &distance, path.data(), room, &length));
        };
        route(goal, 3);
        CHECK(distance == 8 && length == 4 && path == Vertices(4, 9));
        route(goal, 4);
        CHECK(path == Vertices{0, 2, 1, 3});
        route(5, 4);
        CHECK(length == 0 && distance == std::numeric_limits<double>::infinity());
    });
    edgework_workspace_free(workspace);
}

// The data of an empty vector is NULL, which must not read as "all".
static void no_sources() {
    const Sample<uint32_t> sample;
    const Graph graph(sample.csr(EDGEWORK_U32));
    const Vertices none;
    const auto search = from(none);
    each_algorithm("apsp_stream", nullptr, [&](auto options, auto name) {
        if (name == "bfs") return;
        std::vector<uint64_t> untouched(36, 9);
        OK(edgework_apsp(graph, &search, options, untouched.data()));
        CHECK(untouched == std::vector<uint64_t>(36, 9));
        auto cancel = [](void *, uint32_t, const void *) { return false; };
        OK(edgework_apsp_stream(graph, &search, options, cancel, nullptr));
    });
    size_t visited = 9;
    OK(edgework_dfs(graph, &search, nullptr, nullptr, nullptr, nullptr, &visited));
    CHECK(visited == 0);
}

static void an_empty_graph() {
    const uint32_t offset = 0;
    auto csr = blank<edgework_csr>();
    csr.offset_bits = 32;
    csr.offsets = &offset;
    const Graph graph(csr);
    size_t parts = 9, edges = 9;
    OK(edgework_components(graph, nullptr, nullptr, &parts));
    OK(edgework_mst(graph, nullptr, nullptr, nullptr, nullptr, &edges, nullptr));
    OK(edgework_apsp(graph, nullptr, nullptr, nullptr));
    CHECK(parts == 0 && edges == 0);
}

static void disjoint_sets() {
    uint32_t cells[4] = {}, roots[2];
    bool joined, again, same, other;
    OK(edgework_unite(cells, 4, 0, 1, nullptr));
    OK(edgework_unite(cells, 4, 1, 3, &joined));
    OK(edgework_unite(cells, 4, 3, 0, &again));
    OK(edgework_same_set(cells, 4, 0, 3, &same));
    OK(edgework_same_set(cells, 4, 0, 2, &other));
    OK(edgework_find(cells, 4, 0, &roots[0]));
    OK(edgework_find(cells, 4, 3, &roots[1]));
    CHECK(joined && !again && same && !other && roots[0] == roots[1]);
}

int main() {
    CHECK(edgework_version() == EDGEWORK_VERSION);
    edgework_executor *executors[3] = {};
    OK(edgework_pool_new(2, &executors[1]));
    OK(edgework_executor_new(3, backwards, nullptr, &executors[2]));
    for (auto executor : executors) {
        with_weights<uint32_t, uint64_t>(EDGEWORK_UNWEIGHTED, executor);
        with_weights<uint32_t, uint64_t>(EDGEWORK_U32, executor);
        with_weights<uint64_t, uint64_t>(EDGEWORK_U64, executor);
        with_weights<int32_t, int64_t>(EDGEWORK_I32, executor);
        with_weights<int64_t, int64_t>(EDGEWORK_I64, executor);
        with_weights<float, double>(EDGEWORK_F32, executor);
        with_weights<double, double>(EDGEWORK_F64, executor);
        edgework_executor_free(executor);
    }
    scene = "";
    negative_cycles();
    routes();
    no_sources();
    an_empty_graph();
    disjoint_sets();
}
