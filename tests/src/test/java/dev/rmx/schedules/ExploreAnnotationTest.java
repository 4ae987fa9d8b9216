package dev.rmx.schedules;

import static dev.rmx.schedules.AkkaRaces.act;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Explore;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the classes below under JUnit, as a user's build would. They are disabled for any other launcher. */
class ExploreAnnotationTest {
    private static final String ONLY_FROM_HERE = "run by the enclosing test";
    private static final List<String> LOG = Collections.synchronizedList(new ArrayList<>());
    private static boolean isMended;

    @TempDir
    Path folder;

    @BeforeEach
    void forgetEarlierRuns() {
        LOG.clear();
        isMended = false;
    }

    private List<String> run(Class<?> tests) {
        return run(tests, " ");
    }

    /** Returns each test's status and message, in order. */
    private List<String> run(Class<?> tests, String replay) {
        List<String> results = new ArrayList<>();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(tests))
                                .configurationParameter("junit.jupiter.conditions.deactivate", "*.DisabledCondition")
                                .configurationParameter("rmx.explore.folder", folder.toString())
                                .configurationParameter("rmx.explore.replay", replay)
                                .build(),
                        new TestExecutionListener() {
                            @Override
                            public void executionSkipped(TestIdentifier test, String reason) {
                                if (test.isTest()) {
                                    results.add("SKIPPED");
                                }
                            }

                            @Override
                            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                                if (test.isTest() || result.getThrowable().isPresent()) {
                                    results.add(result.getStatus()
                                            + result.getThrowable()
                                                    .map(thrown -> " " + thrown.getMessage())
                                                    .orElse(""));
                                }
                            }
                        });
        return results;
    }

    private static void race(Lab lab) {
        List.of("ann", "bob").forEach(name -> act(lab, name, () -> lab.note(name)));
    }

    @Disabled(ONLY_FROM_HERE)
    static class Fixtures {
        @BeforeEach
        void outer(TestInfo info) {
            LOG.add("outer " + info.getDisplayName());
        }

        @AfterEach
        void outerEnd() {
            LOG.add("/outer");
        }

        @Nested
        class Inner {
            @BeforeEach
            void inner(Lab lab) {
                act(lab, "early", () -> LOG.add("actor"));
            }

            @AfterEach
            void innerEnd() {
                LOG.add("/inner");
            }

            @Explore(schedules = 3)
            void body(Lab lab) {
                LOG.add("body");
            }
        }
    }

    @Test
    void fixturesRunRoundEachScheduleAndAtNoOtherTime() {
        assertThat(run(Fixtures.class)).containsExactly("SUCCESSFUL");
        assertThat(String.join(",", LOG) + ",").matches("(outer body\\(Lab\\),body,actor,/inner,/outer,){3,}");
    }

    @Disabled(ONLY_FROM_HERE)
    static class CheckedAfterwards {
        @Explore
        void body(Lab lab) {
            race(lab);
        }

        @AfterEach
        void check(Lab lab) {
            assertThat(lab.notes()).as("AFTERWARDS").containsExactly("ann", "bob");
        }
    }

    @Test
    void aCheckAfterEachFailsItsSchedule() {
        assertThat(run(CheckedAfterwards.class))
                .singleElement()
                .asString()
                .contains("FAILED", "AFTERWARDS", "notes \"bob\"");
    }

    @Disabled(ONLY_FROM_HERE)
    static class Cases {
        @ParameterizedTest
        @ValueSource(strings = {"neither", "bob"})
        @Explore(schedules = 30)
        void notFirst(String name, Lab lab) {
            LOG.add(name);
            race(lab);
            lab.settle();
            assertThat(isMended ? "" : lab.notes().get(0)).isNotEqualTo(name);
        }
    }

    @Test
    void aFailingCaseLeavesItsFilesAndReplaysAlone() {
        String id = "dev.rmx.schedules.ExploreAnnotationTest.Cases.notFirst-2";
        Path schedule = folder.resolve(id + ".schedule");
        List<String> results = run(Cases.class);
        assertThat(results).hasSize(2).startsWith("SUCCESSFUL");
        assertThat(results.get(1))
                .contains("timeline: " + folder.resolve(id + ".html"))
                .contains("mvn test -Dtest='" + Cases.class.getName() + "#notFirst' -Drmx.explore.replay=")
                .contains(schedule.toString());
        assertThat(folder.resolve(id + ".html")).content().contains("<html", "bob");

        LOG.clear();
        assertThat(run(Cases.class, schedule.toString()))
                .satisfiesExactly(
                        first -> assertThat(first).isEqualTo("SKIPPED"),
                        second -> assertThat(second).contains("This is the saved failure."));
        assertThat(LOG).containsExactly("bob");

        isMended = true;
        assertThat(run(Cases.class, schedule.toString())).containsExactly("SKIPPED", "SUCCESSFUL");
        assertThat(run(Cases.class)).containsExactly("SUCCESSFUL", "SUCCESSFUL");
        assertThat(folder).isEmptyDirectory();
    }

    @Disabled(ONLY_FROM_HERE)
    static class AlsoATest {
        @Test
        @Explore(schedules = 2)
        void body(Lab lab) {}
    }

    @Test
    void anExtraTestAnnotationRunsItOnce() {
        assertThat(run(AlsoATest.class)).containsExactly("SUCCESSFUL");
    }

    @Disabled(ONLY_FROM_HERE)
    static class Settings {
        @Explore(name = "spinner", maxSteps = 50, config = "spin = on", time = "1h")
        void spins(Lab lab) {
            if (lab.system().settings().config().getBoolean("spin")) {
                lab.spawn(
                                Behaviors.receive((context, message) -> {
                                    context.getSelf().tell(message);
                                    return Behaviors.same();
                                }),
                                "top")
                        .tell("go");
            }
        }

        @Explore(time = "soon")
        void badTime(Lab lab) {}

        @Explore(drops = -1)
        void badDrops(Lab lab) {}

        @Explore(replay = "no-such.schedule")
        void noFile(Lab lab) {}
    }

    @Test
    void settingsReachTheSearchAndBadOnesAreNamed() {
        assertThat(String.join("\n", run(Settings.class)))
                .contains("FAILED spinner fails", "the limit of 50 steps", "at most 200 days, not soon")
                .contains("must be 0 or more, not -1", "no-such.schedule: no such file");
    }

    @Disabled(ONLY_FROM_HERE)
    static class Rules {
        @Explore(
                drops = 1,
                duplicates = 2,
                crashes = 3,
                partitions = 4,
                causalOrder = true,
                failOnDeadLetters = true,
                failOnUnhandled = true,
                earlyTimeouts = true)
        void fails(Lab lab) {
            throw new AssertionError();
        }

        @Explore
        void assumes(Lab lab) {
            assumeTrue(false, "not here");
        }
    }

    @Test
    void theRulesAreSavedWithAFailureAndAnAssumptionAborts() {
        assertThat(run(Rules.class)).contains("ABORTED Assumption failed: not here");
        assertThat(folder.resolve("dev.rmx.schedules.ExploreAnnotationTest.Rules.fails.schedule"))
                .content()
                .contains("early-timeouts yes", "faults drops=1 duplicates=2 crashes=3 partitions=4")
                .contains("causal-order yes", "dead-letters-fail yes", "unhandled-fail yes");
    }

    @Disabled(ONLY_FROM_HERE)
    static class SharedField {
        List<String> seen;

        @BeforeEach
        void fresh() {
            seen = new ArrayList<>();
        }

        @Explore(threads = 2)
        void body(Lab lab) {}
    }

    @Test
    void threadsThatWouldShareAFixtureAreRefused() {
        assertThat(run(SharedField.class)).singleElement().asString().contains("cannot have several threads");
    }

    @Test
    void threadsChangeNoResult() {
        Explorer explorer = Explorer.DEFAULT.withSchedules(60);
        assertThat(explorer.withThreads(2).check(ExploreAnnotationTest::race).outcomes())
                .hasSize(2)
                .isEqualTo(explorer.check(ExploreAnnotationTest::race).outcomes());
    }

    @Test
    void timeEndsASearchThatHasNoOtherLimit() {
        assertThat(Explorer.DEFAULT
                        .withTime(Duration.ofNanos(1))
                        .check(lab -> {})
                        .schedules())
                .isOne();
    }

    @Test
    void propertiesRaiseTheBudgetAndChangeTheSeed() {
        Explorer explorer = Explorer.DEFAULT.withSchedules(4);
        try {
            System.setProperty("rmx.explore.scale", "5");
            System.setProperty("rmx.explore.seed", "77");
            assertThat(explorer.check(lab -> {}).report()).contains("holds in 20 schedules (mix, seed 77)");
            System.setProperty("rmx.explore.scale", "lots");
            assertThatThrownBy(() -> explorer.check(lab -> {})).hasMessageContaining("rmx.explore.scale must be");
        } finally {
            System.clearProperty("rmx.explore.scale");
            System.clearProperty("rmx.explore.seed");
        }
    }
}
