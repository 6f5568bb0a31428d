#include "app/cli/mpi_ranks.h"

#include "leadline/errors.h"

#include <fmt/format.h>
#include <mpi.h>

#include <cstdlib>
#include <optional>
#include <thread>

namespace leadline::cli {

namespace {

/// A number that a launcher has put in the environment.
std::optional<long> launch_value(const char* name)
{
    const char* text = std::getenv(name); // NOLINT(concurrency-mt-unsafe): no other thread has started
    return text != nullptr ? std::optional(std::strtol(text, nullptr, 10)) : std::nullopt;
}

/// The variable that says that this is one of several processes; null if there is none.
const char* sign_of_other_ranks()
{
    // Open MPI's launcher has the last word, since its ranks inherit the variables of the srun that started its
    // daemons.
    if (launch_value("OMPI_COMM_WORLD_SIZE"))
        return nullptr;
    if (launch_value("PMI_SIZE") > 1)
        return "PMI_SIZE";
    // An sbatch script has SLURM_NTASKS, but only srun sets this one. The shell of srun --pty is alone all the same.
    if (launch_value("SLURM_STEP_NUM_TASKS") > 1 && !launch_value("SLURM_PTY_PORT"))
        return "SLURM_STEP_NUM_TASKS";
    return launch_value("PMIX_RANK") > 0 ? "PMIX_RANK" : nullptr;
}

#ifdef OPEN_MPI
/// It speaks only PMIx. Under another launcher it aborts, or makes each process a job of its own.
constexpr bool speaks_pmi = false;
#else
constexpr bool speaks_pmi = true;
#endif

} // namespace

MpiRanks::MpiRanks()
{
    const char* sign = sign_of_other_ranks();
    if (launch_value("OMPI_COMM_WORLD_SIZE") || launch_value("PMIX_RANK") || (speaks_pmi && sign != nullptr)) {
        int provided = 0;
        started_ = MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided) == MPI_SUCCESS;
        MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
        MPI_Comm_size(MPI_COMM_WORLD, &size_);
    }
    if (sign == nullptr || is_shared())
        return;
    finish();
    throw UsageError(fmt::format(
        "{0} says that this is one of several ranks, but their launcher is not one that this program's MPI can join, "
        "so "
        "each would do the whole job. Start it with {1}. If each process has a job of its own, put env -u {0} before "
        "leadline.",
        sign, speaks_pmi ? "that MPI's mpiexec, or srun --mpi=pmi2" : "Open MPI's mpirun, or srun --mpi=pmix"));
}

MpiRanks& MpiRanks::instance()
{
    static MpiRanks ranks;
    return ranks;
}

// NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker): it does not know MPI_Test
int MpiRanks::meet(int value, Progress& progress)
{
    if (!is_shared())
        return value;
    // A blocking call would spin, on a core that another rank may need.
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallreduce(MPI_IN_PLACE, &value, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD, &request);
    for (int met = 0; MPI_Test(&request, &met, MPI_STATUS_IGNORE) == MPI_SUCCESS && met == 0;) {
        progress.report("Waiting for other ranks", 1);
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    return value;
}
// NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker)

void MpiRanks::finish() const
{
    if (started_)
        MPI_Finalize();
}

} // namespace leadline::cli
