package dev.rmx.cluster.internal.wire;

import static java.util.Objects.requireNonNull;

import akka.serialization.DisabledJavaSerializer;
import akka.serialization.JavaSerializer;
import akka.serialization.Serialization;
import akka.serialization.Serializer;
import akka.serialization.Serializers;
import akka.util.ByteString;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import java.util.List;

/** A program's own object, which goes through its own Akka serializer. On arrival it is the object again, with no wrapper. */
public record UserObject(Object value) {
    public static Object wrap(Object value) {
        return value instanceof Token ? value : new UserObject(value);
    }

    /** Whatever a serializer throws fails one call, and not the link that all calls share. */
    List<Object> fields(Serialization serialization) {
        String type = value.getClass().getName();
        try {
            Serializer serializer = notJava(serialization.findSerializerFor(value));
            byte[] bytes = serialization.serialize(value).get();
            return List.of(
                    type,
                    serializer.identifier(),
                    Serializers.manifestFor(serializer, value),
                    ByteString.fromArrayUnsafe(bytes));
        } catch (Throwable failure) {
            throw new WireException(Status.SUPPORT, "an object of class " + type + " cannot be serialized: " + failure);
        }
    }

    /** @param type only names the class in an error; it is never loaded */
    static Object read(Serialization serialization, String type, int serializer, String manifest, ByteString bytes) {
        try {
            serialization.serializerByIdentity().get(serializer).foreach(UserObject::notJava);
            return requireNonNull(
                    serialization
                            .deserialize(bytes.toArray(), serializer, manifest)
                            .get(),
                    "its serializer returned null");
        } catch (Throwable failure) {
            throw new WireException(
                    Status.SUPPORT, "an object of class " + type + " cannot be deserialized: " + failure);
        }
    }

    private static Serializer notJava(Serializer serializer) {
        if (serializer instanceof JavaSerializer || serializer instanceof DisabledJavaSerializer) {
            throw new UnsupportedOperationException("bind a serializer to its class; Java serialization is never used");
        }
        return serializer;
    }
}
