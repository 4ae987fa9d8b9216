package dev.rmx.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.nucleus.Status;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What {@link LoadedMember}s have printed. Their times compare, since the JVMs of one machine share its monotonic clock. */
final class History {
    private static final class Held {
        final String member;
        final long entered;
        long left = Long.MAX_VALUE;
        long lost;

        Held(String member, long entered) {
            this.member = member;
            this.entered = entered;
        }
    }

    /** The numbers from one sender to one mailbox. */
    private static final class Numbers {
        final BitSet sent = new BitSet();
        final BitSet refused = new BitSet();
        final BitSet got = new BitSet();
        final Map<String, Integer> latestAt = new HashMap<>();
        int doubled;
        int late;
    }

    private final TreeMap<Long, Held> holds = new TreeMap<>();
    private final Map<String, Numbers> streams = new TreeMap<>();
    private final Map<String, Long> failedAt = new HashMap<>();
    private final List<String> faults = new ArrayList<>();
    private int unknownOutcomes;

    /** Returns false for a line that is no part of the history. */
    synchronized boolean add(String member, String line) {
        String[] words = line.split(" ", -1);
        if (!words[0].equals("@")) {
            return false;
        }
        switch (words[1]) {
            case "enter" -> {
                if (holds.put(Long.valueOf(words[2]), new Held(member, Long.parseLong(words[3]))) != null) {
                    faults.add("two holds have the fence " + words[2]);
                }
            }
            case "exit" -> holds.get(Long.valueOf(words[2])).left = Long.parseLong(words[3]);
            case "lost" -> holds.get(Long.valueOf(words[2])).lost = Long.parseLong(words[3]);
            case "sent" -> onSent(numbers(words[2]), Integer.parseInt(words[3]), Status.valueOf(words[4]));
            case "got" -> onGot(numbers(words[2]), Integer.parseInt(words[3]), member);
            default -> faults.add("a member printed " + line);
        }
        return true;
    }

    private Numbers numbers(String stream) {
        return streams.computeIfAbsent(stream, unused -> new Numbers());
    }

    private void onSent(Numbers numbers, int number, Status status) {
        switch (status) {
            case OK -> numbers.sent.set(number);
            case EXIST -> numbers.refused.set(number);
            case DEV_OFFLINE -> unknownOutcomes++;
            default -> faults.add("a send ended with " + status);
        }
    }

    private static void onGot(Numbers numbers, int number, String member) {
        numbers.doubled += numbers.got.get(number) ? 1 : 0;
        numbers.got.set(number);
        numbers.late += numbers.latestAt.merge(member, number, Math::max) > number ? 1 : 0;
    }

    /** The member, which holds the lock, is about to fail for good. */
    synchronized void fails(String member) {
        failedAt.put(member, System.nanoTime());
    }

    synchronized int holds() {
        return holds.size();
    }

    synchronized int received() {
        return streams.values().stream()
                .mapToInt(numbers -> numbers.got.cardinality())
                .sum();
    }

    /** Fails unless the promises held, and returns the figures. */
    synchronized String check() {
        assertThat(faults).isEmpty();
        return checkHolds() + "\n" + checkMessages();
    }

    private String checkHolds() {
        StringBuilder text = new StringBuilder(holds.size() + " holds, with no overlap and rising fences");
        Held before = null;
        for (Held held : holds.values()) {
            if (before != null) {
                long end = before.left == Long.MAX_VALUE
                        ? failedAt.getOrDefault(before.member, Long.MAX_VALUE)
                        : before.left;
                assertThat(held.entered)
                        .as("%s's hold begins after %s's has ended", held.member, before.member)
                        .isGreaterThanOrEqualTo(end);
                if (before.left == Long.MAX_VALUE) {
                    text.append("\n  the lock left %s %.1f s after it failed"
                            .formatted(before.member, (held.entered - end) / 1e9));
                    text.append(
                            before.lost == 0 ? "" : "; it was told after %.1f s".formatted((before.lost - end) / 1e9));
                }
            }
            before = held;
        }
        return text.toString();
    }

    /**
     * A member that fails has at most one receive open at each mailbox. Its message may go back though it was seen, which
     * makes it doubled and late, or be acknowledged and never printed. A failed member's own mailbox loses what it holds,
     * and if that member runs on, takes back the open grants of the two that it has lost.
     */
    private String checkMessages() {
        Map<String, int[]> byMailbox = new TreeMap<>();
        streams.forEach((stream, numbers) -> {
            assertThat(numbers.refused.intersects(numbers.got))
                    .as("%s: a refused message arrived", stream)
                    .isFalse();
            BitSet lost = (BitSet) numbers.sent.clone();
            lost.andNot(numbers.got);
            int[] counts = byMailbox.computeIfAbsent(stream.substring(stream.indexOf('>') + 1), unused -> new int[3]);
            counts[0] += lost.cardinality();
            counts[1] += numbers.doubled;
            counts[2] += numbers.late;
        });
        StringBuilder text = new StringBuilder(
                received() + " messages received; " + unknownOutcomes + " sends may have taken effect");
        byMailbox.forEach((mailbox, counts) -> {
            boolean failed = failedAt.containsKey(mailbox);
            int others = failedAt.size() - (failed ? 1 : 0);
            assertThat(counts[0])
                    .as("lost at %s", mailbox)
                    .isLessThanOrEqualTo(others + (failed ? LoadedMember.CAPACITY + 3 : 0));
            assertThat(Math.max(counts[1], counts[2]))
                    .as("doubled or late at %s", mailbox)
                    .isLessThanOrEqualTo(others + (failed ? 2 : 0));
            text.append("\n  at %s, which %s: %d lost, %d doubled, %d late"
                    .formatted(mailbox, failed ? "failed" : "survived", counts[0], counts[1], counts[2]));
        });
        return text.toString();
    }
}
