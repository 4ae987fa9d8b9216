package dev.rmx.embed.internal;

import akka.util.ByteString;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueType;
import dev.rmx.terminal.internal.Options;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A terminal's settings in Typesafe Config. Every error names the whole key. */
public final class ConfigOptions implements Options {
    private final Config config;
    private final String path;
    private final Set<String> known = new TreeSet<>();

    ConfigOptions(Config config, String path) {
        this.config = config;
        this.path = path;
    }

    /** Settings written as in a configuration file, such as {@code "bits=8, rubout=blank"}. */
    public static Options of(String settings) {
        return new ConfigOptions(ConfigFactory.parseString(settings).atKey("terminal"), "terminal");
    }

    private Optional<String> fullKey(String key) {
        known.add(key);
        return config.getObject(path).containsKey(key) ? Optional.of(path + "." + key) : Optional.empty();
    }

    @Override
    public Optional<String> word(String key) {
        return fullKey(key)
                .map(full -> config.getValue(full).valueType() == ConfigValueType.LIST
                        ? String.join(",", config.getStringList(full))
                        : config.getString(full));
    }

    @Override
    public Optional<ByteString> text(String key) {
        return word(key).map(ByteString::fromString);
    }

    @Override
    public Optional<Duration> duration(String key) {
        return fullKey(key).map(config::getDuration);
    }

    @Override
    public ConfigException error(String key, String problem) {
        return new ConfigException.BadValue(config.getValue(path).origin(), path + "." + key, problem);
    }

    void rejectUnknownKeys() {
        for (String key : new TreeSet<>(config.getObject(path).keySet())) {
            if (!known.contains(key)) {
                throw error(key, "this driver has no such setting; it has " + String.join(", ", known));
            }
        }
    }
}
