package example.prices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Probe;
import example.prices.Prices.CacheCommand;
import example.prices.Prices.GetPrice;
import example.prices.Prices.Refresh;
import example.prices.Prices.SetPrice;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Goes through the tutorial, and checks that each step ends as the page says. */
class TutorialTest {
    private static final String HEADING = "aNewPriceIsSeen fails in 1 of 2 schedules (mix, seed 1)\n\n";
    private static final String STEPS = """
            4 steps, 3 context switches:

              catalogue                     clerk                         cache                         shopper
              ----------------------------  ----------------------------  ----------------------------  ----------------------------
              gets SetPrice[cents=120, replyTo=clerk] from script
                                            gets Done from catalogue
                                                                          gets GetPrice[replyTo=shopper] from script
                                                                                                        gets 100 from cache
              [not yet delivered: Refresh[cents=120, replyTo=ignore] from catalogue to cache]

            aNewPriceIsSeen: AssertionError (InTheLab.java:24): the probe shopper expected 120, and got 100
            """;

    private static TestExecutionSummary run(Class<?> test, Map<String, String> properties) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(test))
                                .configurationParameters(properties)
                                .build(),
                        listener);
        return listener.getSummary();
    }

    private static String failure(Map<String, String> properties) {
        TestExecutionSummary summary = run(InTheLab.class, properties);
        assertEquals(1, summary.getTestsFailedCount());
        return summary.getFailures().get(0).getException().getMessage();
    }

    @Test
    void theOrdinaryTestCanPassWithTheBug() {
        assertTrue(IntStream.range(0, 50)
                .anyMatch(attempt -> run(OnTheTestKit.class, Map.of()).getTestsSucceededCount() == 1));
    }

    @Test
    void thePortedTestFindsTheBugAndReplaysIt(@TempDir Path folder) {
        String found = failure(Map.of("rmx.explore.folder", folder.toString()));
        assertTrue(found.startsWith(HEADING + STEPS), found);
        String name = "example.prices.InTheLab.aNewPriceIsSeen";
        assertTrue(Files.exists(folder.resolve(name + ".html")));

        String replayed = failure(
                Map.of("rmx.explore.replay", folder.resolve(name + ".schedule").toString()));
        assertTrue(replayed.startsWith(STEPS), replayed);
    }

    @Test
    void swappingTheTwoLinesMendsItOnlyWithinOneJvm() {
        Experiment swapped = lab -> {
            ActorRef<CacheCommand> cache = lab.spawn(Prices.cache(100), "cache");
            ActorRef<SetPrice> catalogue = lab.spawn(Behaviors.receive((context, set) -> {
                cache.tell(new Refresh(set.cents(), context.getSystem().ignoreRef()));
                set.replyTo().tell(Done.done());
                return Behaviors.same();
            }));
            Probe<Done> clerk = lab.probe("clerk");
            Probe<Integer> shopper = lab.probe("shopper");
            catalogue.tell(new SetPrice(120, clerk.ref()));
            clerk.receiveMessage();
            cache.tell(new GetPrice(shopper.ref()));
            shopper.expectMessage(120);
        };
        String report = Explorer.DEFAULT.explore(swapped).report();
        assertTrue(report.contains("got 100") && report.contains("One JVM"), report);
        Explorer.DEFAULT.withCausalOrder().check(swapped);
    }
}
