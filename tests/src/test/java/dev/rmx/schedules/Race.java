package dev.rmx.schedules;

import dev.rmx.lab.Experiment;
import dev.rmx.lab.Lab;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A program whose notes depend on the schedule. Files that releases have saved belong to these, so never change what
 * one does.
 */
record Race(String name, Experiment body) {
    static List<Race> all() {
        return Stream.concat(AkkaRaces.all().stream(), RmxRaces.all().stream()).toList();
    }

    static Race named(String name) {
        return all().stream().filter(race -> race.name().equals(name)).findAny().orElseThrow();
    }

    /** Fails with this one result, however rare, and with no other. */
    Experiment forbidding(String result) {
        return failingIf(result::equals);
    }

    Experiment demanding(String result) {
        return failingIf(other -> !other.equals(result));
    }

    private Experiment failingIf(Predicate<String> isForbidden) {
        return lab -> {
            body.run(lab);
            lab.settle();
            if (isForbidden.test(result(lab))) {
                throw new AssertionError("the forbidden result: " + result(lab));
            }
        };
    }

    static String result(Lab lab) {
        return String.join(" ", lab.notes());
    }
}
