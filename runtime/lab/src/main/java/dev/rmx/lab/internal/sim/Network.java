package dev.rmx.lab.internal.sim;

import akka.actor.Terminated;
import akka.dispatch.sysmsg.SystemMessage;
import dev.rmx.lab.internal.sim.Channel.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The machines of one run, and the faults that touch what goes between them. */
final class Network {
    /** A partition that the search made ends by itself after this long, so that a program can be held to recover. */
    private static final Duration LONGEST_SEARCHED_PARTITION = Duration.ofSeconds(15);

    /** Below the ids of the engine's own options. */
    private static final int FIRST_ID = -3;

    /** One life of a machine, from its start or restart to its crash. */
    static final class Boot {
        final Node machine;
        boolean hasCrashed;

        Boot(Node machine) {
            this.machine = machine;
        }
    }

    /** Two machines that cannot reach each other, the older first. It is told from a later one by identity. */
    static final class Partition {
        final Node first;
        final Node second;
        boolean isSearched;

        Partition(Node one, Node other) {
            first = one.id() < other.id() ? one : other;
            second = first == one ? other : one;
        }

        boolean parts(Node one, Node other) {
            Node from = machineOf(one);
            Node to = machineOf(other);
            return (from == first && to == second) || (from == second && to == first);
        }
    }

    private final Engine engine;
    private final RemoteWatches watches;
    private final List<Node> machines = new ArrayList<>(0);
    private final List<Partition> partitions = new ArrayList<>(0);
    private final Map<Node, Runnable> restarts = new LinkedHashMap<>(0);

    /** The receivers on machines that are no actors. */
    private final Set<Node> asks = new LinkedHashSet<>(0);

    private final List<Channel> copies = new ArrayList<>(0);
    private int drops;
    private int duplicates;
    private int crashes;
    private int newPartitions;

    Network(Engine engine) {
        this.engine = engine;
        this.watches = new RemoteWatches(engine);
        FaultBudget budget = engine.rules.faults();
        drops = budget.drops();
        duplicates = budget.duplicates();
        crashes = budget.crashes();
        newPartitions = budget.partitions();
    }

    private static @Nullable Node machineOf(Node node) {
        return node.boot == null ? null : node.boot.machine;
    }

    static boolean separates(Node one, Node other) {
        return one.boot != null && other.boot != null && one.boot.machine != other.boot.machine;
    }

    void add(Node machine) {
        machine.boot = new Boot(machine);
        machines.add(machine);
    }

    boolean hasMachines() {
        return !machines.isEmpty();
    }

    void whenCrashed(Node machine, Runnable restart) {
        restarts.put(machine, restart);
    }

    void receives(Node ask) {
        asks.add(ask);
    }

    void forEachAsk(Consumer<Node> action) {
        asks.forEach(action);
    }

    boolean isCut(Node sender, Node receiver) {
        return partitionOf(sender, receiver) != null;
    }

    private @Nullable Partition partitionOf(Node one, Node other) {
        for (int i = 0; i < partitions.size(); i++) {
            if (partitions.get(i).parts(one, other)) {
                return partitions.get(i);
            }
        }
        return null;
    }

    void watched(Node subject, SystemMessage watchOrUnwatch) {
        Node watcher = hasMachines() ? watches.update(subject, watchOrUnwatch) : null;
        Partition partition = watcher == null ? null : partitionOf(subject, watcher);
        if (partition != null) {
            detectLater(partition);
        }
    }

    /** Whether news of this actor's end must wait, because it cannot reach the watcher. */
    boolean withholds(Node dead, Node watcher) {
        return watcher.isLost() || isCut(dead, watcher);
    }

    boolean hasFaultsLeft() {
        return hasMachines()
                && (drops > 0 || duplicates > 0 || crashes > 0 || newPartitions > 0 || !partitions.isEmpty());
    }

    /** Adds the faults that the search may choose now, each with an id that depends only on what it touches. */
    void offerFaults(List<Channel> options) {
        for (Channel channel : drops > 0 || duplicates > 0 ? engine.inFlight.choices : List.<Channel>of()) {
            if (separates(channel.sender(), channel.receiver())
                    && mayBeLost(channel.next())
                    && !channel.receiver().isLost()) {
                offer(options, drops > 0, Kind.DROP, channel);
                offer(options, duplicates > 0, Kind.DUPLICATE, channel);
            }
        }
        for (int i = 0; i < machines.size(); i++) {
            Node one = machines.get(i);
            if (crashes > 0 && !one.isLost()) {
                options.add(fault(Kind.CRASH, one, one));
            }
            for (Node other : machines.subList(i + 1, machines.size())) {
                Partition partition = partitionOf(one, other);
                if (partition != null ? partition.isSearched : newPartitions > 0 && !one.isLost() && !other.isLost()) {
                    options.add(fault(partition == null ? Kind.PARTITION : Kind.HEAL, one, other));
                }
            }
        }
    }

    private static void offer(List<Channel> options, boolean isLeft, Kind kind, Channel channel) {
        if (isLeft) {
            options.add(channel.asFault(idOf(kind, channel.id()), kind));
        }
    }

    Channel fault(Kind kind, Node one, Node other) {
        int pair = machines.indexOf(one) * machines.size() + machines.indexOf(other);
        return Channel.option(idOf(kind, pair), kind, one, other, kind.name().toLowerCase(Locale.ROOT));
    }

    private static int idOf(Kind kind, int subject) {
        return FIRST_ID - (8 * subject + kind.ordinal() - Kind.DROP.ordinal());
    }

    /** Remoting sends a system message again until it has arrived. */
    private static boolean mayBeLost(Letter letter) {
        return letter.kind == Kind.MESSAGE && !(letter.message() instanceof Terminated);
    }

    /** @param isSearched whether the search chose it, so that it counts against the budget */
    void inject(Channel fault, boolean isSearched) {
        Channel touched = fault.touched;
        switch (fault.kind()) {
            case DROP -> {
                drops--;
                engine.inFlight.take(touched);
            }
            case DUPLICATE -> {
                duplicates--;
                // A copy that the network makes may come at any later time.
                Channel copy = engine.inFlight.newChannel(touched.sender(), touched.receiver());
                copies.add(copy);
                engine.inFlight.add(
                        engine.inFlight.letter(copy, Kind.MESSAGE, touched.next().payload, touched.next().past));
            }
            case CRASH -> {
                crashes -= isSearched ? 1 : 0;
                crash(fault.receiver());
            }
            case PARTITION -> {
                newPartitions -= isSearched ? 1 : 0;
                partition(new Partition(fault.sender(), fault.receiver()), isSearched);
            }
            default -> heal(partitionOf(fault.sender(), fault.receiver()));
        }
        engine.delivery.runSoon();
    }

    private void crash(Node machine) {
        Boot boot = Objects.requireNonNull(machine.boot);
        loseInFlight(machine, (sender, receiver) -> sender.boot == boot && separates(sender, receiver));
        boot.hasCrashed = true;
        watches.crashed(boot);
        engine.delivery.runSoon();
        Runnable restart = restarts.get(machine);
        if (restart != null) {
            restart.run();
        }
    }

    private void partition(Partition partition, boolean isSearched) {
        partition.isSearched = isSearched;
        partitions.add(partition);
        loseInFlight(partition.first, partition::parts);
        detectLater(partition);
        if (isSearched) {
            after(LONGEST_SEARCHED_PARTITION, () -> heal(partition));
        }
    }

    /** Of what is under way on each channel, the oldest few may have got through. */
    private void loseInFlight(Node chooser, BiPredicate<Node, Node> isTouched) {
        List<Channel> channels = new ArrayList<>(copies);
        engine.actors.made.forEach(actor -> channels.addAll(actor.inbound.values()));
        asks.forEach(ask -> channels.addAll(ask.inbound.values()));
        channels.sort(Comparator.comparingInt(Channel::id));
        for (Channel channel : channels) {
            int count =
                    (int) channel.letters.stream().filter(Network::mayBeLost).count();
            if (count > 0 && isTouched.test(channel.sender(), channel.receiver())) {
                engine.inFlight.lose(channel, engine.pick(chooser, count + 1, false), Network::mayBeLost);
            }
        }
    }

    private void detectLater(Partition partition) {
        after(RemoteWatches.DETECTION_TIME, () -> {
            if (partitions.contains(partition)) {
                watches.giveUp(partition);
            }
        });
    }

    private void after(Duration delay, Runnable action) {
        Node before = engine.current;
        engine.current = engine.actors.newSender(Node.Role.TIMER, "network/timer", engine.script);
        engine.clock.scheduleOnce(
                delay,
                () -> {
                    engine.uses.anything();
                    action.run();
                },
                engine.system.classic.dispatcher());
        engine.current = before;
    }

    private void heal(@Nullable Partition partition) {
        if (partition != null && partitions.remove(partition)) {
            watches.resume(partition);
        }
    }

    /** The faults that end every partition. */
    List<Channel> heals() {
        return partitions.stream()
                .map(partition -> fault(Kind.HEAL, partition.first, partition.second))
                .toList();
    }
}
