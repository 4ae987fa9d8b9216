import akka.Done;
import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.rmx.cluster.Hold;
import dev.rmx.cluster.RmxCluster;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.RmxStreams;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.TimeLimit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Members take turns at a ledger, which this process keeps. Each is a JVM of its own, and writes by printing a line. */
public class LockDemo {
    static final class Ledger {
        private long newest;

        synchronized boolean write(long fence) {
            if (fence < newest) {
                return false;
            }
            newest = fence;
            return true;
        }
    }

    private record Said(String member, String word, String rest) {}

    private final Map<String, Process> members = new HashMap<>();
    private final BlockingQueue<Said> heard = new LinkedBlockingQueue<>();
    private final Ledger ledger = new Ledger();
    private final long start = System.nanoTime();
    private String lastRefused = "";

    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 0) {
            beMember(arguments[0]);
            return;
        }
        LockDemo demo = new LockDemo();
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> demo.members.values().forEach(Process::destroyForcibly)));
        demo.run();
    }

    private static void beMember(String seed) throws IOException {
        ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.ERROR);
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "demo");
        Cluster akka = Cluster.get(system);
        Address joined = seed.equals("first") ? akka.selfAddress() : AddressFromURIString.parse(seed);
        akka.join(joined);
        CompletableFuture<Done> up = new CompletableFuture<>();
        akka.registerOnMemberUp(() -> up.complete(Done.done()));
        up.join();
        System.out.println("up " + akka.selfAddress());

        takeOrders(system);
        if (!joined.equals(akka.selfAddress())) {
            order(system, joined);
        }

        RmxCluster.get(system).withRegion("ledger", TimeLimit.FOREVER, hold -> {
            hold.lost().thenRun(() -> System.out.println("lost " + hold.fence()));
            return writeUntilLost(hold);
        });

        // Its input ends if the demonstration does.
        System.in.read();
        Runtime.getRuntime().halt(0);
    }

    private static void takeOrders(ActorSystem<?> system) {
        Rmx rmx = Rmx.get(system);
        rmx.ask(rmx.rootJob().createMailbox("orders", Queueing.FIFO)).thenAccept(orders -> {
            rmx.ask(rmx.rootJob().catalog("orders", orders));
            RmxStreams.source(orders.of(String.class)).runForeach(order -> System.out.println("got " + order), system);
        });
    }

    private static void order(ActorSystem<?> system, Address member) {
        Rmx rmx = Rmx.get(system);
        CompletionStage<Done> sent = RmxCluster.get(system)
                .rootJob(member)
                .thenCompose(root -> rmx.ask(root.lookup("orders", TimeLimit.FOREVER)))
                .thenCompose(found ->
                        rmx.ask(found.as(Mailbox.class).of(String.class).send("tea")));
        sent.toCompletableFuture().join();
        System.out.println("ordered tea");
    }

    private static CompletionStage<Done> writeUntilLost(Hold hold) {
        System.out.println("holds " + hold.fence());
        CompletableFuture<Done> lost = hold.lost().toCompletableFuture();
        return CompletableFuture.supplyAsync(() -> {
            do {
                System.out.println("writes " + hold.fence());
            } while (lost.copy()
                            .completeOnTimeout(null, 20, TimeUnit.MILLISECONDS)
                            .join()
                    == null);
            return Done.done();
        });
    }

    private void run() throws Exception {
        String ann = start("ann", "first");
        await("holds");
        Map<String, String> addresses = Map.of("bob", join("bob", ann), "cat", join("cat", ann));

        say("killing ann, who holds the lock and is the oldest member");
        members.get("ann").destroyForcibly();
        String holder = await("holds").member();

        join("dan", addresses.get(holder));
        say("pausing " + holder + ", who holds the lock");
        signal("STOP", holder);
        await("holds");
        await("writes");
        say("resuming " + holder + ", who does not know that it has been removed");
        signal("CONT", holder);
        await("lost");
    }

    /** A member that joins another sends it an order. */
    private String join(String name, String seed) throws Exception {
        String address = start(name, seed);
        await("ordered");
        return address;
    }

    /** Returns the member's address, once it is up. */
    private String start(String name, String seed) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String source = System.getProperty("jdk.launcher.sourcefile");
        Process member = new ProcessBuilder(
                        java, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), source, seed)
                .redirectErrorStream(true)
                .start();
        members.put(name, member);
        Thread reader = new Thread(() -> member.inputReader()
                .lines()
                .map(line -> line.split(" ", 2))
                .forEach(words -> heard.add(new Said(name, words[0], words[words.length - 1]))));
        reader.setDaemon(true);
        reader.setUncaughtExceptionHandler((thread, killed) -> {});
        reader.start();
        return await("up").rest();
    }

    /** Reports what the members say, until one says this. */
    private Said await(String word) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        for (Said said; (said = heard.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) != null; ) {
            report(said);
            if (said.word().equals(word)) {
                return said;
            } else if (System.nanoTime() - deadline > 0) {
                break;
            }
        }
        throw new IllegalStateException("no member said \"" + word + "\" within two minutes");
    }

    private void report(Said said) {
        switch (said.word()) {
            case "up" -> say(said.member() + " is up at " + said.rest());
            case "got" -> say(said.member() + "'s mailbox has an order for " + said.rest() + " from another member");
            case "holds" -> say(said.member() + " holds the lock, with fence " + said.rest());
            case "lost" -> say(said.member() + " is told that its hold is lost");
            case "writes" -> {
                if (!ledger.write(Long.parseLong(said.rest())) && !lastRefused.equals(said.rest())) {
                    lastRefused = said.rest();
                    say("the ledger refuses " + said.member() + "'s writes, with the old fence " + said.rest());
                }
            }
            default -> {
                // Akka's own log.
            }
        }
    }

    private void signal(String name, String member) throws Exception {
        new ProcessBuilder(
                        "sh", "-c", "kill -" + name + " " + members.get(member).pid())
                .start()
                .waitFor();
    }

    private void say(String text) {
        System.out.printf("%5.1f s  %s%n", (System.nanoTime() - start) / 1e9, text);
    }
}
