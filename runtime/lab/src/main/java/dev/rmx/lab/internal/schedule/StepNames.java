package dev.rmx.lab.internal.schedule;

import dev.rmx.lab.internal.schedule.Step.Category;
import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Node.Role;
import dev.rmx.lab.internal.trace.Letters;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.event.Event;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Names the steps of one run, in words that do not depend on how the runtime's actors talk to each other. */
final class StepNames {
    /** Public calls that the runtime makes too, or whose order makes no difference. */
    private static final Set<String> HOUSEKEEPING =
            Set.of("CreateMailbox", "Withdraw", "GetType", "Inspect", "TakeSnapshot");

    private static final Pattern LINE_NUMBER = Pattern.compile("(?<=:).*");
    private static final Pattern TIMERS = Pattern.compile("(/timer)+$");

    private static final ClassValue<Boolean> IS_API = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            Class<?> outer = type.getEnclosingClass();
            return Modifier.isPublic(type.getModifiers())
                    && (outer == null ? !type.getName().contains(".internal.") : get(outer));
        }
    };

    private record Named(Object message, int sentAt, Step step) {}

    private final Map<Channel, Named> waiting = new IdentityHashMap<>();

    /** For each choice so far, the last receiver on the way to it that is none of Akka's own actors. */
    private final List<String> origins = new ArrayList<>();

    private final Map<String, String> helpers = new HashMap<>();

    /** The step that would deliver this channel's next letter, with the number 0. */
    Step of(Channel channel) {
        Named named = waiting.get(channel);
        if (named == null || named.message() != channel.message() || named.sentAt() != channel.sentAt()) {
            named = new Named(channel.message(), channel.sentAt(), name(channel));
            waiting.put(channel, named);
        }
        return named.step();
    }

    /** How many like steps are older than this one. */
    int rank(List<Channel> choices, Channel channel) {
        Step step = of(channel);
        int rank = 0;
        for (Channel other : choices) {
            if (other.id() < channel.id() && of(other).equals(step)) {
                rank++;
            }
        }
        return rank;
    }

    /** Call for each choice, in order. */
    void taken(Channel channel) {
        origins.add(channel.receiver().role() == Role.AKKA ? senderOf(channel) : nameOf(channel.receiver()));
        waiting.remove(channel);
    }

    static Step queued(Event.IoQueued event) {
        return new Step(
                Category.QUEUED, event.source().name(), stable(event.by().name()), event.what(), 0);
    }

    Step choice(Node chooser, int value, int bound) {
        return Step.choice(nameOf(chooser), value, bound);
    }

    /** Whether its sender only passes on what the program asked for, as a stream, a future or an object does. */
    static boolean isRelayed(Channel channel) {
        Role sender = channel.sender().role();
        return sender != Role.PLAIN && sender != Role.TASK && sender != Role.SCRIPT;
    }

    /** A helper task loses its line number, so that a new comment changes no schedule; a timer is its actor's. */
    static String stable(String name) {
        String own = name.indexOf(':') < 0 ? name : LINE_NUMBER.matcher(name).replaceFirst("");
        return own.endsWith("/timer") ? TIMERS.matcher(own).replaceFirst("/timer") : own;
    }

    /** Whether this call, by a task or actor of the program, is one that its author wrote. */
    static boolean isWritten(String object, String caller, String call) {
        boolean byHelper = caller.endsWith(":") && (!caller.equals("script:") || call.equals("Lookup"));
        return !HOUSEKEEPING.contains(call)
                && !object.endsWith(".response")
                && !byHelper
                && !(call.equals(Step.REQUEST) && caller.equals("script:"));
    }

    private Step name(Channel channel) {
        String receiver = nameOf(channel.receiver());
        String sender = senderOf(channel);
        boolean toProgram = channel.receiver().role() == Role.PLAIN && !isOurs(receiver);
        return switch (channel.kind()) {
            case MESSAGE -> message(channel, receiver, sender);
            case SETUP -> step(toProgram, receiver, sender, Step.SETUP);
            case STOP -> step(toProgram, receiver, sender, Step.STOP);
            case SYSTEM -> step(false, receiver, sender, Step.SYSTEM);
            case MAILBOX -> step(false, receiver, sender, Step.MAILBOX);
            case TIMER -> step(false, receiver, sender, Step.TIMER);
            case CALLBACK -> step(false, receiver, sender, Step.CALLBACK);
            case REST -> step(true, receiver, sender, Step.REST);
            case CLOCK_JUMP -> new Step(Category.DISTURBANCE, receiver, sender, Step.JUMP, 0);
            case DROP, DUPLICATE -> fault(channel, receiver, sender, ":" + Letters.kind(channel.message()));
            case CRASH, PARTITION, HEAL -> fault(channel, receiver, sender, "");
        };
    }

    /** Whether it only takes the answer to one of the experiment's own calls. */
    private static boolean isOurs(String plainActor) {
        return plainActor.equals("script:");
    }

    private Step message(Channel channel, String receiver, String sender) {
        Object message = channel.message();
        Role to = channel.receiver().role();
        if (to == Role.PLAIN) {
            return step(!isOurs(receiver), receiver, sender, Letters.kind(message));
        } else if (to != Role.AKKA && message instanceof Request request) {
            boolean byProgram = !isRelayed(channel) || channel.sender().role() == Role.FUTURE;
            Call<?> call = request.call();
            // How a stream sends is up to the runtime.
            boolean isSinks = channel.sender().role() == Role.AKKA && call instanceof Mailbox.SendWhenRoom;
            return step(
                    byProgram && isWritten(call, receiver, sender), receiver, sender, isSinks ? "Send" : nameOf(call));
        } else if (to != Role.AKKA && message instanceof Answer<?> answer) {
            Call<?> call = answer.call();
            boolean toProgram = to == Role.TASK && !receiver.endsWith(":");
            String status = answer.status().toString();
            return step(toProgram && isWritten(call, call.target().name(), receiver), receiver, sender, status);
        }
        return step(false, receiver, sender, Step.OTHER);
    }

    private static Step fault(Channel channel, String receiver, String sender, String message) {
        return new Step(
                Category.DISTURBANCE, receiver, sender, channel.kind().name().toLowerCase(Locale.ROOT) + message, 0);
    }

    private static boolean isWritten(Call<?> call, String object, String caller) {
        return !call.getClass().getName().startsWith("dev.rmx.nucleus.internal.")
                && isWritten(object, caller, nameOf(call));
    }

    private static Step step(boolean isRequired, String receiver, String sender, String what) {
        return new Step(isRequired ? Category.DELIVERY : Category.HINT, receiver, sender, what, 0);
    }

    private static String nameOf(Call<?> call) {
        return IS_API.get(call.getClass()) ? call.getClass().getSimpleName() : Step.REQUEST;
    }

    /** What one of Akka's actors sends counts as sent by whoever set it off, which tells one stream from another. */
    private String senderOf(Channel channel) {
        if (channel.sender().role() != Role.AKKA) {
            return nameOf(channel.sender());
        }
        return channel.cause() < 0 ? "script" : origins.get(channel.cause());
    }

    /** An object's helper, such as a terminal's line, is known only as a helper of that object. */
    private String nameOf(Node node) {
        String name = stable(Letters.actor(node.name()));
        if (node.role() == Role.HELPER) {
            return helpers.computeIfAbsent(name, own -> own.substring(0, own.lastIndexOf('/') + 1) + "*");
        } else if (node.role() == Role.TIMER && name.endsWith("/timer")) {
            String owner = name.substring(0, name.length() - "/timer".length());
            return helpers.getOrDefault(owner, owner) + "/timer";
        }
        return name;
    }
}
