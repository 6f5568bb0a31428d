#include "app/cli/mpi_ranks.h"

#include <mpi.h>

#include <cstdlib>
#include <thread>

namespace leadline::cli {

MpiRanks::MpiRanks()
{
    // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has started
    if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr && std::getenv("PMIX_RANK") == nullptr)
        return;
    int provided = 0;
    started_ = MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided) == MPI_SUCCESS;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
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
