#pragma once

#include <cstdint>
#include <filesystem>

#include "grundy/sweep/workers/recorder.hpp"

namespace grundy {

// What a task does. One that Slurm requeued goes on from its earlier records.
Tally run_array_task(const std::filesystem::path& submission, std::uint64_t task,
                     const SweepListener& listener);

}  // namespace grundy
