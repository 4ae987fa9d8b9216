package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes exactly the recorded choices, and says where the program no longer offers them. */
final class Replay implements Strategy {
    private final List<Choice> steps;
    private int next;

    Replay(List<Choice> steps) {
        this.steps = steps;
    }

    @Override
    public int choose(List<Channel> choices) {
        if (next == steps.size()) {
            if (next < Recording.LONGEST) {
                throw differs("the schedule has ended", "the program goes on: " + Choice.of(choices, 0));
            }
            return Guided.oldest(choices);
        }
        Choice wanted = steps.get(next);
        for (int i = 0; i < choices.size(); i++) {
            if (Choice.nameOf(choices.get(i).receiver()).equals(wanted.receiver())
                    && Choice.of(choices, i).equals(wanted)) {
                next++;
                return i;
            }
        }
        String offered = IntStream.range(0, Math.min(4, choices.size()))
                .mapToObj(i -> Choice.of(choices, i).toString())
                .collect(Collectors.joining("; or "));
        throw differs(wanted.toString(), offered);
    }

    /** Call when the run is over. */
    void finish() {
        if (next < steps.size()) {
            throw differs(steps.get(next).toString(), "the program has ended");
        }
    }

    private Divergence differs(String recorded, String now) {
        return new Divergence(
                "step " + (next + 1) + " differs: the program has changed, or is not deterministic\n  recorded: "
                        + recorded + "\n  now:      " + now);
    }
}
