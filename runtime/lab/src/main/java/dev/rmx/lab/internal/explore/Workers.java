package dev.rmx.lab.internal.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** The threads of one search, each with a runner of its own. The thread that began the search is the first. */
final class Workers implements AutoCloseable {
    private final int threads;
    private final IntFunction<Runner> runners;
    private final ExecutorService pool = Executors.newCachedThreadPool(job -> new Thread(job, "rmx-explore"));

    Workers(int threads, IntFunction<Runner> runners) {
        this.threads = threads;
        this.runners = runners;
    }

    Runner first() {
        return runners.apply(0);
    }

    /** Runs the job on this many threads, or on all there are, and waits for them. */
    void runOn(long most, Consumer<Runner> job) {
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int thread = 1; thread < Math.min(threads, most); thread++) {
            int own = thread;
            others.add(CompletableFuture.runAsync(() -> job.accept(runners.apply(own)), pool));
        }
        try {
            job.accept(first());
        } finally {
            others.forEach(other -> other.exceptionally(thrown -> null).join());
        }
        try {
            others.forEach(CompletableFuture::join);
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}
