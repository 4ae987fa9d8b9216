package dev.rmx.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A few programs for each oracle; {@code tests/bench oracles} runs many. */
class OraclesTest {
    /** Two actors each tell a third. */
    private static final Subject RACE = new AkkaProgram(
            List.of(Style.PLAIN, Style.PLAIN, Style.PLAIN),
            List.of(tell(1, "a", tell(2, "c")), tell(3, "b", tell(4, "c"))),
            Simulation.Rules.DEFAULT);

    private static Oracles oracles;

    @BeforeAll
    static void start() {
        oracles = new Oracles();
    }

    @AfterAll
    static void stop() {
        oracles.close();
    }

    private static Action tell(int id, String target, Action... body) {
        return new Action(id, Verb.TELL, target, 0, List.of(body));
    }

    private static void judge(Oracle oracle, int programs) {
        LongStream.rangeClosed(1, programs).forEach(seed -> oracle.judge(Oracles.generate(seed), "seed " + seed));
        assertThat(oracle.disagreements()).isEmpty();
    }

    @Test
    void theReducedSearchHasTheOutcomesOfTheUnreducedOne() {
        judge(oracles.reduction, 30);
        assertThat(oracles.reduction.counts().get(ReductionOracle.IN_FULL)).isGreaterThan(5);
    }

    @Test
    void theSearchHasEveryOutcomeOfRealAkka() {
        judge(oracles.realAkka, 12);
        assertThat(oracles.realAkka.counts().get(AkkaOracle.SEEN)).isGreaterThan(5);
    }

    @Test
    void aProgramThatEndsAkkasReceptionistLeavesTheNextOneUnharmed() {
        Action register = new Action(2, Verb.REGISTER, "", 0, List.of());
        Action follow = new Action(3, Verb.FOLLOW_LISTING, "", 0, List.of());
        Action find = new Action(2, Verb.FIND, "", 0, List.of());
        try (RealAkka akka = new RealAkka()) {
            ActorSystem<?> first = akka.systemForNextRun();
            alone(register, follow).runForReal(akka, seen -> seen.contains("n1"));

            assertThat(alone(find).runForReal(akka, seen -> seen.contains("[]")))
                    .contains("notes \"{a=up n1 []}\"");
            assertThat(akka.systemForNextRun()).isNotSameAs(first);
        }
    }

    /** Classic, so that it takes listings itself, and not through an adapter. */
    private static Subject alone(Action... actions) {
        return new AkkaProgram(List.of(Style.CLASSIC), List.of(tell(1, "a", actions)), Simulation.Rules.DEFAULT);
    }

    @Test
    void theUnreducedSearchObjectsToAMissingOutcome() {
        List<Verdict> oneOrder = List.of(new Verdict(null, "notes \"{a=up n1, b=up n3, c=up n2 n4}\"", List.of()));
        assertThat(oracles.reduction.objection(RACE, oneOrder))
                .hasValueSatisfying(text -> assertThat(text).contains("c=up n4 n2", "and the search has only"));
    }

    /** The publisher happens to start the typed event stream's actor, but the subscriber could have done so as well. */
    @Test
    void whoStartsOneOfAkkasActorsIsARace() {
        Subject program = new AkkaProgram(
                List.of(Style.PRIORITY, Style.PLAIN),
                List.of(
                        tell(1, "a", new Action(2, Verb.SUBSCRIBE, "", 0, List.of())),
                        tell(3, "b", new Action(4, Verb.PUBLISH_AT_ONCE, "", 0, List.of()))),
                Simulation.Rules.DEFAULT);
        assertThat(oracles.reduction.exhaust(program, 1000).outcomes()).hasSize(2);
    }

    @Test
    void anActorEndsBeforeOrAfterAHandlerThatAsksItTwice() {
        Subject program = new AkkaProgram(
                List.of(Style.PLAIN, Style.PLAIN),
                List.of(
                        tell(1, "b", new Action(2, Verb.STOP_SELF, "", 0, List.of())),
                        tell(
                                3,
                                "a",
                                new Action(4, Verb.ASK, "b", 0, List.of()),
                                new Action(5, Verb.ASK, "b", 0, List.of()))),
                Simulation.Rules.DEFAULT.withCausalOrder(true));
        assertThat(Oracle.verdicts(oracles.reduction.exhaust(program, 1000)))
                .extracting(verdict -> verdict.outcome().replaceAll(".*a=up n3 (.*), b=.*", "$1"))
                .containsOnly("gone gone", "late late");
    }

    /** If it did, the search would hardly reduce, and there would be nothing to judge. */
    @Test
    void loggingMakesNoStepsConflict() {
        Action spawn = new Action(3, Verb.SPAWN, "", Style.PLAIN.ordinal(), List.of());
        Subject apart = new AkkaProgram(
                List.of(Style.PLAIN, Style.CLASSIC),
                List.of(tell(1, "a", spawn), tell(2, "b")),
                Simulation.Rules.DEFAULT);
        assertThat(oracles.reduction.exhaust(apart, 100).schedules()).isEqualTo(1);
    }

    @Test
    void theGeneratorUsesEveryVerbAndStyle() {
        assertThat(LongStream.range(0, 500)
                        .mapToObj(AkkaGenerator::generate)
                        .flatMap(Subject::parts)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(Arrays.stream(Verb.values()), Arrays.stream(Style.values()))
                                .map(Enum::name)
                                .toList());
    }
}
