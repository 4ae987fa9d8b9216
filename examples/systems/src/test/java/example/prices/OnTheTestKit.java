package example.prices;

import akka.Done;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import example.prices.Prices.CacheCommand;
import example.prices.Prices.GetPrice;
import example.prices.Prices.SetPrice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The tutorial's first test. It fails now and then, so Maven leaves it to {@link TutorialTest}. */
class OnTheTestKit {
    private final ActorTestKit testKit = ActorTestKit.create();

    @AfterEach
    void shutDown() {
        testKit.shutdownTestKit();
    }

    @Test
    void aNewPriceIsSeen() {
        ActorRef<CacheCommand> cache = testKit.spawn(Prices.cache(100), "cache");
        ActorRef<SetPrice> catalogue = testKit.spawn(Prices.catalogue(cache), "catalogue");
        TestProbe<Done> clerk = testKit.createTestProbe("clerk");
        TestProbe<Integer> shopper = testKit.createTestProbe("shopper");

        catalogue.tell(new SetPrice(120, clerk.ref()));
        clerk.receiveMessage();
        cache.tell(new GetPrice(shopper.ref()));
        shopper.expectMessage(120);
    }
}
