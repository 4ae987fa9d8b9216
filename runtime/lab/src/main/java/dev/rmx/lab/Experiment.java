package dev.rmx.lab;

/**
 * A program to explore. It is run once for each schedule, so it must create all its state itself. It fails by
 * throwing, so any assertion library will do.
 */
@FunctionalInterface
public interface Experiment {
    void run(Lab lab) throws Exception;
}
