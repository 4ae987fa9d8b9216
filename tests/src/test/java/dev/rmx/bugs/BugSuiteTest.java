package dev.rmx.bugs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BugSuiteTest {
    static List<Bug> bugs() {
        return Bug.all();
    }

    @Test
    void atLeastHalfOfTwelveOrMoreArePlainAkka() {
        assertThat(bugs()).hasSizeGreaterThanOrEqualTo(12);
        assertThat(bugs().stream().filter(Bug::plainAkka).count() * 2).isGreaterThanOrEqualTo(bugs().size());
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void theDefaultMixFindsItForNineSeedsInTen(Bug bug) {
        List<Exploration> found = IntStream.rangeClosed(1, 10)
                .mapToObj(seed ->
                        Explorer.DEFAULT.withSeed(seed).explore(bug.program().apply(false)))
                .filter(exploration -> !exploration.passed())
                .toList();
        assertThat(found)
                .hasSizeGreaterThanOrEqualTo(9)
                .allSatisfy(failure -> assertThat(failure.report()).contains(bug.symptom()));
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void itsTwinIsNotFlagged(Bug bug) {
        assertThat(Explorer.DEFAULT.check(bug.program().apply(true)).schedules())
                .isEqualTo(1000);
    }
}
