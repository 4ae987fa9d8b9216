package dev.rmx.cluster;

import static dev.rmx.nucleus.TimeLimit.FOREVER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.cluster.SimulatedCluster.Member;
import dev.rmx.cluster.internal.lock.Claim;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Faults;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The real links, locks and wire format, with the network's faults chosen by the search. The property
 * {@code rmx.cluster.schedules} gives a longer search.
 */
class ExploredClusterTest {
    private static final Duration LONG_ENOUGH = Duration.ofSeconds(60);
    private static final int MESSAGES = 4;

    private enum Trouble {
        /** No member is removed. */
        LOSSY_NETWORK(Faults.NONE.withDrops(4).withDuplicates(3).withPartitions(1)),
        /** One member may crash, and the test may cut one off for good. */
        FAILING_MEMBERS(Faults.NONE.withDrops(2).withDuplicates(1).withCrashes(1));

        @SuppressWarnings("ImmutableEnumChecker")
        private final Faults faults;

        Trouble(Faults faults) {
            this.faults = faults;
        }

        void check(BiConsumer<Lab, SimulatedCluster> experiment) {
            Explorer.DEFAULT
                    .withFaults(faults)
                    .withSchedules(Integer.getInteger("rmx.cluster.schedules", 300))
                    .check(lab -> experiment.accept(lab, new SimulatedCluster(lab)));
        }

        void perhapsCutOff(Lab lab, SimulatedCluster cluster, BooleanSupplier when) {
            if (this == FAILING_MEMBERS && lab.choose(2) == 1) {
                lab.runUntil(
                        LONG_ENOUGH,
                        () -> when.getAsBoolean() || !cluster.members.stream().allMatch(Member::survives));
                cluster.cutOff(cluster.members.get(lab.choose(3)));
            }
        }
    }

    /** Empty if the member crashes first. */
    private static <T> Optional<T> create(Lab lab, Member home, Call<T> creation) {
        List<T> made = new ArrayList<>();
        ScriptedActor.spawn(home, "maker", maker -> maker.call(creation, answer -> made.add(answer.get())));
        lab.runUntil(() -> !made.isEmpty() || !home.survives());
        return made.stream().findFirst();
    }

    /** B sends numbers to a mailbox on A. A reader on C asks for three, takes one and stops. The rest must be on A. */
    @ParameterizedTest
    @EnumSource
    void everyCallIsAnsweredAndNoMessageIsLostOrDoubled(Trouble trouble) {
        trouble.check((lab, cluster) -> {
            Member a = cluster.members.get(0);
            Member b = cluster.members.get(1);
            Member c = cluster.members.get(2);
            Mailbox box =
                    create(lab, a, a.root.createMailbox("box", Queueing.FIFO)).orElse(null);
            if (box == null) {
                return;
            }
            Map<Integer, Status> sends = new TreeMap<>();
            List<Answer<Integer>> read = new ArrayList<>();
            ScriptedActor.spawn(
                    b, "sender", sender -> send(sender, b.copyOf(box, a).of(Integer.class), 1, sends));
            ScriptedActor.spawn(c, "reader", reader -> {
                for (int i = 0; i < 3; i++) {
                    reader.call(c.copyOf(box, a).of(Integer.class).receive(new TimeLimit(4000)), answer -> {
                        read.add(answer);
                        reader.stop();
                    });
                }
            });
            trouble.perhapsCutOff(lab, cluster, () -> !sends.isEmpty());
            lab.sleep(LONG_ENOUGH);
            assertThat(sends.size() == MESSAGES || !b.survives())
                    .as("sends answered: %s", sends)
                    .isTrue();
            assertThat(read.size() == 1 || !c.survives())
                    .as("the reader is answered")
                    .isTrue();
            lab.sometimes(
                    "a call may have taken effect",
                    trouble == Trouble.LOSSY_NETWORK || sends.containsValue(Status.DEV_OFFLINE));

            List<Integer> left = new ArrayList<>();
            ScriptedActor.spawn(a, "drainer", drainer -> drain(drainer, box.of(Integer.class), left));
            lab.settle();
            if (a.survives()) {
                List<Integer> seen =
                        read.stream().filter(Answer::isOk).map(Answer::get).toList();
                List<Integer> all = Stream.concat(seen.stream(), left.stream()).toList();
                // What a removed member saw last may also have gone back.
                assertThat(c.survives() ? all : left).doesNotHaveDuplicates().isSorted();
                sends.forEach((number, status) -> assertThat(
                                status == Status.DEV_OFFLINE || all.contains(number) == (status == Status.OK))
                        .as("message %d ended with %s, and there are %s", number, status, all)
                        .isTrue());
                lab.sometimes("the reader leaves messages behind", !seen.isEmpty() && !left.isEmpty());
            }
        });
    }

    /** Two at a time, so that calls overlap and yet take several frames. */
    private static void send(ScriptedActor sender, TypedMailbox<Integer> box, int first, Map<Integer, Status> sends) {
        sender.call(box.send(first), answer -> sends.put(first, answer.status()));
        sender.call(box.send(first + 1), answer -> {
            sends.put(first + 1, answer.status());
            if (first + 1 < MESSAGES) {
                send(sender, box, first + 2, sends);
            }
        });
    }

    private static void drain(ScriptedActor drainer, TypedMailbox<Integer> box, List<Integer> into) {
        drainer.call(box.receive(TimeLimit.NO_WAIT), answer -> {
            if (answer.isOk()) {
                into.add(answer.get());
                drain(drainer, box, into);
            }
        });
    }

    /** Each member's actor enters a region on A, stays for one call, and stops inside it. */
    @ParameterizedTest
    @EnumSource
    void aRegionHasOneHolderAndAlwaysPassesOn(Trouble trouble) {
        trouble.check((lab, cluster) -> {
            Member a = cluster.members.get(0);
            create(lab, a, a.root.createRegion("region", Queueing.FIFO)).ifPresent(atHome -> {
                Set<Member> inside = new HashSet<>();
                Set<Member> done = new HashSet<>();
                for (Member member : cluster.members) {
                    Region region = member.copyOf(atHome, a);
                    ScriptedActor.spawn(
                            member,
                            "user",
                            user -> user.call(region.receiveControl(), entry -> {
                                if (entry.isOk()) {
                                    inside.add(member);
                                }
                                user.call(region.inspect(), state -> {
                                    inside.remove(member);
                                    done.add(member);
                                    user.stop();
                                });
                            }));
                }
                lab.always(
                        "one holder",
                        () -> !a.survives()
                                || inside.stream().filter(Member::survives).count() <= 1);
                trouble.perhapsCutOff(lab, cluster, () -> !inside.isEmpty() || !done.isEmpty());
                lab.runUntil(
                        LONG_ENOUGH,
                        () -> cluster.members.stream().filter(Member::survives).allMatch(done::contains));
                lab.sometimes(
                        "a holder is removed",
                        trouble == Trouble.LOSSY_NETWORK
                                || (a.survives() && !inside.stream().allMatch(Member::survives)));
            });
        });
    }

    /** Takes the named lock twice, and holds it for no time or for longer than a new keeper needs. */
    private record LockUser(Lab lab, Member member, Map<Member, Claim> holding, List<Long> fences, Set<Member> done) {
        void start() {
            ScriptedActor.spawn(
                    member,
                    "user",
                    user -> user.call(
                            member.root.createMailbox("never", Queueing.FIFO), made -> take(user, made.get(), 2)));
        }

        private void take(ScriptedActor user, Mailbox never, int turns) {
            if (turns == 0) {
                done.add(member);
                return;
            }
            Claim claim = new Claim("lock");
            user.call(member.endpoint.locks.enter(claim, FOREVER), entry -> {
                if (entry.isOk()) {
                    holding.put(member, claim);
                    fences.add(claim.fence());
                }
                user.call(never.receive(new TimeLimit(100 * lab.choose(2))), slept -> {
                    holding.remove(member);
                    user.call(member.endpoint.locks.leave(claim), left -> take(user, never, turns - 1));
                });
            });
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNamedLockHasOneHolderAndRisingFences(Trouble trouble) {
        trouble.check((lab, cluster) -> {
            Map<Member, Claim> holding = new HashMap<>();
            List<Long> fences = new ArrayList<>();
            Set<Member> done = new HashSet<>();
            cluster.members.forEach(member -> new LockUser(lab, member, holding, fences, done).start());
            // One that is cut off counts until it has been told.
            Predicate<Member> believes = member -> !member.machine.hasCrashed()
                    && !holding.get(member).lost().toCompletableFuture().isDone();
            lab.always(
                    "one holder",
                    () -> holding.keySet().stream().filter(believes).count() <= 1);
            int before = 1 + lab.choose(3);
            trouble.perhapsCutOff(lab, cluster, () -> fences.size() >= before);
            lab.runUntil(
                    LONG_ENOUGH,
                    () -> cluster.members.stream()
                            .allMatch(member -> member.machine.hasCrashed() || done.contains(member)));
            assertThat(fences).doesNotHaveDuplicates().isSorted();
            lab.sometimes(
                    "two keepers grant",
                    trouble == Trouble.LOSSY_NETWORK
                            || (!fences.isEmpty()
                                    && fences.get(fences.size() - 1) - fences.get(0) > Integer.MAX_VALUE));
        });
    }
}
