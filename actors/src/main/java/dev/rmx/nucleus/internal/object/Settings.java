package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;

/** The {@code rmx} section of an actor system's configuration, read once. */
public record Settings(Config config, int mailboxCapacity, int queuedRequests, long queuedBytes) {
    public static Settings of(ActorSystem<?> system) {
        Config config = system.settings().config();
        return new Settings(
                config,
                positive(config, "rmx.mailbox-capacity", config.getInt("rmx.mailbox-capacity")),
                positive(config, "rmx.limits.queued-requests", config.getInt("rmx.limits.queued-requests")),
                positive(config, "rmx.limits.queued-bytes", config.getBytes("rmx.limits.queued-bytes")));
    }

    /** The value, or an error that names the key. */
    public static <N extends Number> N positive(Config config, String key, N value) {
        if (value.longValue() < 1) {
            throw new ConfigException.BadValue(config.getValue(key).origin(), key, "must be at least 1");
        }
        return value;
    }
}
