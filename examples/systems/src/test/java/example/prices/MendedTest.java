package example.prices;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.lab.Explore;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import dev.rmx.lab.Probe;
import example.prices.Prices.CacheCommand;
import example.prices.Prices.GetPrice;
import example.prices.Prices.SetPrice;

/** The tutorial's test, on the mended catalogue. */
class MendedTest {
    @Explore(strategy = Explorer.Strategy.EXHAUSTIVE)
    void aNewPriceIsSeen(Lab lab) {
        ActorRef<CacheCommand> cache = lab.spawn(Prices.cache(100), "cache");
        ActorRef<SetPrice> catalogue = lab.spawn(Prices.mendedCatalogue(cache), "catalogue");
        Probe<Done> clerk = lab.probe("clerk");
        Probe<Integer> shopper = lab.probe("shopper");

        catalogue.tell(new SetPrice(120, clerk.ref()));
        clerk.receiveMessage();
        cache.tell(new GetPrice(shopper.ref()));
        shopper.expectMessage(120);
    }
}
