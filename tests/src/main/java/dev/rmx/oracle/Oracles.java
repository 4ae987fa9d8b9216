package dev.rmx.oracle;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.explore.Search;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Puts generated programs to both oracles. As a command it takes seconds and a first seed, and prints its counts. */
public final class Oracles implements AutoCloseable {
    private static final int REAL_RUNS = 12;

    private final Logger log = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final Level level = log.getLevel();
    private final Search search = new Search(UrgentFirst.CONFIG.withFallback(ConfigFactory.load()), 1);
    private final RealAkka akka = new RealAkka();

    final Oracle reduction = new ReductionOracle(search);
    final AkkaOracle realAkka = new AkkaOracle(search, akka, REAL_RUNS);

    Oracles() {
        // Generated actors fail on purpose.
        log.setLevel(Level.OFF);
    }

    /** One seed in three is a scenario. */
    static Subject generate(long seed) {
        return seed % 3 == 0 ? ScenarioProgram.generate(seed) : AkkaGenerator.generate(seed);
    }

    public static void main(String[] arguments) {
        if (arguments.length > 3
                || !String.join(" ", arguments).matches("(\\d{1,9}( \\d{1,15}( (reduction|akka))?)?)?")) {
            System.err.println("Usage: tests/bench oracles [SECONDS [FIRST-SEED [reduction|akka]]]");
            System.exit(2);
        }
        long nanos = (arguments.length > 0 ? Long.parseLong(arguments[0]) : 60) * 1_000_000_000;
        long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
        List<String> names = arguments.length > 2 ? List.of(arguments[2]) : List.of("reduction", "akka");
        boolean agree = true;
        try (Oracles oracles = new Oracles()) {
            for (String name : names) {
                Oracle oracle = name.equals("akka") ? oracles.realAkka : oracles.reduction;
                agree &= run(name, oracle, first, nanos / names.size());
            }
            oracles.realAkka.unreached().forEach(text -> System.out.println("\nNot reached by sampling:\n" + text));
        }
        System.exit(agree ? 0 : 1);
    }

    private static boolean run(String name, Oracle oracle, long first, long nanos) {
        long start = System.nanoTime();
        long seed = first;
        List<String> found = oracle.disagreements();
        do {
            int known = found.size();
            oracle.judge(generate(seed), "seed " + seed++);
            found.subList(known, found.size()).forEach(text -> System.out.println(text + "\n"));
        } while (System.nanoTime() - start < nanos);
        System.out.printf("%s, seeds %d to %d: %d disagreements%n", name, first, seed - 1, found.size());
        oracle.counts().forEach((what, count) -> System.out.printf("%,12d %s%n", count, what));
        System.out.println("Programs compared, by what they use: " + oracle.compared());
        return found.isEmpty();
    }

    @Override
    public void close() {
        akka.close();
        search.close();
        log.setLevel(level);
    }
}
