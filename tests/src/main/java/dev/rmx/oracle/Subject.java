package dev.rmx.oracle;

import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.sim.Simulation;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A generated program that ends in every schedule. Its {@code toString} is its text. */
interface Subject {
    Program simulated();

    /** The rules that it was generated for. */
    Simulation.Rules rules();

    /** The same program, under rules by which the search must have all that {@link #runForReal} can give. */
    Subject asOnRealThreads();

    /** Whether no schedule may fail, as it cannot even deadlock. */
    boolean mustPass();

    /** Whether the search must find nothing in it to be out of reach. */
    boolean mustBeInReach();

    /**
     * The outcome of one run on real threads, in the search's words; empty if the run shows nothing.
     *
     * @param isKnown an outcome that this refuses may only be unfinished, and is given more time
     */
    Optional<String> runForReal(RealAkka akka, Predicate<String> isKnown);

    /** What it uses, in words that programs share. */
    Stream<String> parts();

    /** The programs that lack one of its parts. */
    List<Subject> smaller();
}
