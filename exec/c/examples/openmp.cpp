// Edgework from C++, on OpenMP's threads: c++ -fopenmp openmp.cpp -I../include -ledgework

#include <edgework.h>
#include <omp.h>

#include <iostream>
#include <memory>
#include <stdexcept>
#include <vector>

static void on_openmp(void *, size_t tasks, edgework_task task, void *phase) noexcept {
#pragma omp parallel for schedule(dynamic)
    for (size_t index = 0; index < tasks; index++) task(phase, index);
}

static void must(edgework_status status) {
    if (status != EDGEWORK_OK) throw std::runtime_error(edgework_message());
}

int main() {
    // Three hypercubes: neighbours differ in one of their low bits.
    const uint32_t bits = 13, corners = 1 << bits, count = 3 * corners;
    std::vector<uint64_t> offsets{0};
    std::vector<uint32_t> targets;
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        for (uint32_t bit = 0; bit < bits; bit++) targets.push_back(vertex ^ (1 << bit));
        offsets.push_back(targets.size());
    }
    edgework_csr csr{};
    csr.size = sizeof csr;
    csr.vertex_count = count;
    csr.undirected = true;
    csr.offset_bits = 64;
    csr.offsets = offsets.data();
    csr.targets = targets.data();
    csr.entry_count = targets.size();

    edgework_graph *graph;
    must(edgework_graph_new(&csr, &graph));
    std::shared_ptr<edgework_graph> graph_owner(graph, edgework_graph_free);
    edgework_executor *openmp;
    must(edgework_executor_new(omp_get_max_threads(), on_openmp, nullptr, &openmp));
    std::shared_ptr<edgework_executor> openmp_owner(openmp, edgework_executor_free);

    edgework_options options{};
    options.size = sizeof options;
    options.executor = openmp;
    size_t pieces;
    must(edgework_components(graph, &options, nullptr, &pieces));

    const uint32_t source = 0;
    const edgework_search search{sizeof search, &source, 1, nullptr, nullptr};
    std::vector<uint32_t> depths(count);
    must(edgework_bfs(graph, &search, &options, depths.data(), nullptr));

    // The lock-free union-find, from all threads at once. Each merger is reported exactly once.
    std::vector<uint32_t> cells(count);
    size_t mergers = 0, failures = 0;
#pragma omp parallel for reduction(+ : mergers, failures)
    for (size_t entry = 0; entry < targets.size(); entry++) {
        bool joined = false;
        failures += edgework_unite(cells.data(), count, entry / bits, targets[entry], &joined);
        mergers += joined;
    }

    std::cout << pieces << " cubes, " << depths[corners - 1] << " edges across, " << mergers
              << " mergers\n";
    const bool searched = depths[corners - 1] == bits && depths[corners] == EDGEWORK_NONE;
    return searched && pieces == 3 && mergers == count - 3 && failures == 0 ? 0 : 1;
}
