package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.trace.Letters;
import java.util.List;

/**
 * One step of a schedule, by names alone, so that it means the same in another run or process.
 *
 * @param kind the type of the message
 * @param rank which of the deliverable messages with the same sender and receiver names, from 0, by age of channel
 */
public record Choice(String receiver, String sender, String kind, int rank) {
    static Choice of(List<Channel> choices, int index) {
        Channel channel = choices.get(index);
        String receiver = nameOf(channel.receiver());
        String sender = nameOf(channel.sender());
        int rank = 0;
        for (Channel other : choices) {
            if (other.id() < channel.id()
                    && nameOf(other.receiver()).equals(receiver)
                    && nameOf(other.sender()).equals(sender)) {
                rank++;
            }
        }
        return new Choice(receiver, sender, Letters.kind(channel.message()), rank);
    }

    /** Without a helper task's line number, so that adding a comment to a scenario does not change its schedules. */
    static String nameOf(Node node) {
        String name = node.name();
        int colon = name.indexOf(':');
        return colon < 0 ? name : name.substring(0, colon + 1);
    }

    @Override
    public String toString() {
        return receiver + " gets " + kind + " from " + sender;
    }
}
