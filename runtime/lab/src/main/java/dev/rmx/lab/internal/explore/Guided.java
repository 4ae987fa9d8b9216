package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Follows a wished-for order of steps as far as the program allows: of what can go, the earliest in it goes. */
final class Guided implements Strategy {
    private record Pair(String receiver, String sender) {}

    private final Map<Pair, ArrayDeque<Integer>> places = new HashMap<>();

    Guided(List<Choice> wished) {
        for (int i = 0; i < wished.size(); i++) {
            Pair pair = new Pair(wished.get(i).receiver(), wished.get(i).sender());
            places.computeIfAbsent(pair, unused -> new ArrayDeque<>()).add(i);
        }
    }

    static int oldest(List<Channel> choices) {
        int best = 0;
        for (int i = 1; i < choices.size(); i++) {
            if (!choices.get(i).isEarlyTimeout()
                    && choices.get(i).sentAt() < choices.get(best).sentAt()) {
                best = i;
            }
        }
        return best;
    }

    @Override
    public int choose(List<Channel> choices) {
        int best = -1;
        ArrayDeque<Integer> earliest = null;
        for (int i = 0; i < choices.size(); i++) {
            Channel channel = choices.get(i);
            ArrayDeque<Integer> place =
                    places.get(new Pair(Choice.nameOf(channel.receiver()), Choice.nameOf(channel.sender())));
            if (place != null && !place.isEmpty() && (earliest == null || place.element() < earliest.element())) {
                best = i;
                earliest = place;
            }
        }
        if (earliest == null) {
            return oldest(choices);
        }
        earliest.remove();
        return best;
    }
}
