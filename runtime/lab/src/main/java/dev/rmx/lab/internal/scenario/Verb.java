package dev.rmx.lab.internal.scenario;

/** Reads the rest of one kind of statement. */
@FunctionalInterface
public interface Verb {
    Step parse(Args args);
}
