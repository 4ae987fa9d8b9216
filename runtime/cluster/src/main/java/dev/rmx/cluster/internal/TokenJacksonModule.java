package dev.rmx.cluster.internal;

import akka.serialization.Serialization;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.rmx.cluster.internal.wire.Codec;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Lets tokens be fields of messages that go through Akka's Jackson serializers. Only those load it. */
@SuppressWarnings("serial")
public final class TokenJacksonModule extends SimpleModule {
    public TokenJacksonModule() {
        super("rmx-tokens");
        JsonSerializer<Object> writer = new JsonSerializer<>() {
            @Override
            public void serialize(Object token, JsonGenerator out, SerializerProvider unused) throws IOException {
                out.writeBinary(codec().encode(token));
            }
        };
        addSerializer(Token.class, writer);
        addSerializer(TypedMailbox.class, writer);
        setDeserializers(new SimpleDeserializers() {
            @Override
            public @Nullable JsonDeserializer<?> findBeanDeserializer(
                    JavaType type, DeserializationConfig config, BeanDescription bean) {
                return type.isTypeOrSubTypeOf(Token.class) || type.hasRawClass(TypedMailbox.class)
                        ? new Reader()
                        : null;
            }
        });
    }

    private static Codec codec() {
        return ClusterNode.get(Serialization.getCurrentTransportInformation().system()).endpoint.codec;
    }

    private static final class Reader extends JsonDeserializer<Object> {
        @Override
        public Object deserialize(JsonParser in, DeserializationContext unused) throws IOException {
            return codec().decode(in.getBinaryValue());
        }
    }
}
