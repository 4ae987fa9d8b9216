package dev.rmx.lab.internal.trace;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.scenario.variable.Access;
import dev.rmx.lab.internal.scenario.variable.AccessLog;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.InternalCall;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts events into words. */
public final class Sentences {
    /** Who did something, and what, as a verb phrase. */
    public record Sentence(String who, String what) {}

    private static final int SHOWN = 200;

    private Sentences() {}

    /** Nothing for an event that only repeats others, or is the runtime's own housekeeping. */
    public static Optional<Sentence> of(Event event) {
        if (event instanceof Event.Answered answered) {
            return answered(answered);
        } else if (event instanceof Event.Queued queued) {
            return isHousekeeping(queued.request())
                    ? Optional.empty()
                    : say(queued.request().caller(), "waits " + waitOf(queued));
        } else if (event instanceof Event.MessageTaken taken) {
            return say(
                    taken.by(),
                    "receives " + describe(taken.message()) + " from "
                            + taken.source().name());
        } else if (event instanceof Event.Entered entered) {
            return say(entered.holder(), "enters " + entered.source().name());
        } else if (event instanceof Event.Exited exited) {
            return say(exited.holder(), "leaves " + exited.source().name());
        } else if (event instanceof Event.Locked locked) {
            return say(
                    locked.by(),
                    "locks " + locked.source().name() + " through "
                            + locked.connection().name());
        } else if (event instanceof Event.Asked asked && asked.request().call() instanceof Mailbox.Send send) {
            return say(
                    asked.request().caller(),
                    "sends " + describe(send.message()) + " to " + send.target().name());
        } else if (event instanceof Event.GrantReturned returned) {
            return say(
                    returned.request().caller(),
                    "never sees what " + returned.source().name() + " gave it, which goes back");
        } else if (event instanceof Event.IoQueued io && !io.connection().equals(io.source())) {
            return say(
                    io.by(),
                    "queues " + io.what() + " " + io.id() + " at " + io.source().name() + " through "
                            + io.connection().name());
        }
        return Optional.ofNullable(ownDeed(event))
                .map(what -> new Sentence(event.source().name(), what));
    }

    /** Whether the event only carries a result that the call's own outcome will show. */
    static boolean isDetail(Event event) {
        return event instanceof Event.IoDone
                || (event.source() instanceof Mailbox && event.source().name().endsWith(".response"));
    }

    private static @Nullable String ownDeed(Event event) {
        if (event instanceof Event.Sent sent) {
            return "shows " + text(sent.bytes());
        } else if (event instanceof Event.Typed typed) {
            return "gets the keys " + text(typed.bytes());
        } else if (event instanceof Event.IoQueued io) {
            return "takes " + io.what() + " " + io.id();
        } else if (event instanceof Event.IoDone done) {
            return "ends request " + done.id() + " with " + done.status();
        } else if (event instanceof Event.Unlocked unlocked) {
            return "is unlocked by " + unlocked.connection().name();
        } else if (event instanceof Event.Remarked remarked) {
            return isHelper(event.source().name()) ? null : remarked.text();
        } else if (event instanceof Event.PriorityChanged changed) {
            return isHelper(event.source().name()) ? null : "has priority " + changed.priority();
        } else if (event instanceof Event.Warned warned) {
            return warned.text() + " (warning)";
        } else if (event instanceof Event.Crashed crashed) {
            return "crashes: " + crashed.cause();
        } else if (event instanceof Event.TaskEnded ended
                && !isHelper(event.source().name())) {
            return ended.failure() == null
                    ? "ends"
                    : "throws: " + ended.failure().getMessage();
        }
        return null;
    }

    private static Optional<Sentence> answered(Event.Answered event) {
        Request request = event.request();
        Call<?> call = request.call();
        if (isHousekeeping(request)) {
            return Optional.empty();
        } else if (event.status() != Status.OK) {
            return say(request.caller(), "gets " + event.status() + " from " + call.describe());
        } else if (event.value() instanceof AccessLog log) {
            return say(request.caller(), log.describe());
        } else if (call instanceof Semaphore.SendUnits send) {
            return say(
                    request.caller(),
                    "sends " + units(send.units()) + " to " + send.target().name());
        } else if (call instanceof Semaphore.ReceiveUnits receive) {
            return say(
                    request.caller(),
                    "takes " + units(receive.units()) + " from "
                            + receive.target().name() + ", leaving " + event.value());
        } else if (call instanceof Mailbox.SendWhenRoom send) {
            return say(
                    request.caller(),
                    "sends " + describe(send.message()) + " to " + send.target().name());
        } else if (call instanceof Mailbox.Close) {
            return say(request.caller(), "closes " + call.target().name());
        } else if (call instanceof Token.Delete) {
            return say(request.caller(), "deletes " + call.target().describe());
        } else if (call instanceof Task.Suspend || call instanceof Task.Resume) {
            return say(
                    request.caller(),
                    (call instanceof Task.Suspend ? "suspends " : "resumes ")
                            + call.target().name());
        } else if (call instanceof Job.Lookup lookup) {
            return say(
                    request.caller(),
                    "finds " + lookup.name() + " in job " + lookup.target().name());
        } else if (call instanceof Job.Catalog catalog) {
            return say(
                    request.caller(),
                    "catalogs " + catalog.name() + " in job " + catalog.target().name());
        }
        return Optional.empty();
    }

    private static String waitOf(Event.Queued event) {
        String object = event.source().name();
        if (event.request().call() instanceof Semaphore.ReceiveUnits receive) {
            return "for " + units(receive.units()) + " of " + object;
        } else if (event.request().call() instanceof Access.Look look) {
            return "until " + look.source();
        } else if (event.request().call() instanceof Mailbox.SendWhenRoom) {
            return "for room in " + object;
        }
        return (event.source() instanceof Region ? "for " : "at ") + object;
    }

    private static boolean isHousekeeping(Request request) {
        Call<?> call = request.call();
        return call instanceof InternalCall
                || call instanceof Request.Withdraw
                || call instanceof Token.Inspect
                || (call instanceof Token.Delete && request.tag() == Request.NO_ANSWER);
    }

    /** A scenario's helper tasks are named for their line, as in "script:12". */
    private static boolean isHelper(String name) {
        return name.indexOf(':') > 0;
    }

    private static Optional<Sentence> say(Caller who, String what) {
        return Optional.of(new Sentence(who.name(), what));
    }

    private static String describe(Message message) {
        Token object = message.object();
        return object instanceof Segment && !object.name().startsWith("#") ? object.name() : object.describe();
    }

    private static String units(int count) {
        return count + (count == 1 ? " unit" : " units");
    }

    public static String text(ByteString bytes) {
        return Bytes.spell(bytes.take(SHOWN)) + (bytes.size() > SHOWN ? "... (" + bytes.size() + " bytes)" : "");
    }
}
