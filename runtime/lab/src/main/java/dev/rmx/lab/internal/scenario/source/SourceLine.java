package dev.rmx.lab.internal.scenario.source;

/** One line of a scenario, numbered from 1. */
public record SourceLine(String file, int number, String text) {
    /** As {@code file:line}. */
    public String place() {
        return file + ":" + number;
    }
}
