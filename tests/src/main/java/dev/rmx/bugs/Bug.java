package dev.rmx.bugs;

import dev.rmx.lab.Experiment;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * @param program gives the buggy program for false, and its mended twin for true
 * @param symptom part of the report when the bug is found, so that failing for another reason does not count
 */
public record Bug(String name, boolean plainAkka, String symptom, Function<Boolean, Experiment> program) {
    public static List<Bug> all() {
        return Stream.concat(AkkaBugs.all().stream(), NucleusBugs.all().stream())
                .toList();
    }

    static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
