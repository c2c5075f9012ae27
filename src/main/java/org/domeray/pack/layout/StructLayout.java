package org.domeray.pack.layout;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.domeray.math.Vec3;
import org.domeray.reflect.Components;

/** The words of a shared record: one for each int, boolean, enum or double (as a float), and three for a vector. */
public final class StructLayout {
    private static final ClassValue<StructLayout> LAYOUTS = new ClassValue<>() {
        @Override
        protected StructLayout computeValue(Class<?> type) {
            return new StructLayout(type);
        }
    };

    private final List<Method> accessors = new ArrayList<>();
    private final int words;

    private StructLayout(Class<?> type) {
        int total = 0;
        for (RecordComponent component : type.getRecordComponents()) {
            component.getAccessor().setAccessible(true);
            accessors.add(component.getAccessor());
            total += component.getType().isRecord() ? LAYOUTS.get(component.getType()).words : 1;
        }
        words = total;
    }

    public static int words(Class<? extends Record> type) {
        return LAYOUTS.get(type).words;
    }

    /** The words before one of a record's components. */
    public static int offset(Class<? extends Record> type, String name) {
        int offset = 0;
        for (Method accessor : LAYOUTS.get(type).accessors) {
            if (accessor.getName().equals(name)) {
                return offset;
            }
            offset += accessor.getReturnType().isRecord() ? LAYOUTS.get(accessor.getReturnType()).words : 1;
        }
        throw new IllegalArgumentException(type + " has no " + name);
    }

    /** Returns the offset after the record. */
    public static int write(Record value, int[] into, int offset) {
        if (value instanceof Vec3 vector) {
            into[offset] = bits(vector.x());
            into[offset + 1] = bits(vector.y());
            into[offset + 2] = bits(vector.z());
            return offset + 3;
        }
        int at = offset;
        for (Method accessor : LAYOUTS.get(value.getClass()).accessors) {
            Object field = Components.read(accessor, value);
            if (field instanceof Record nested) {
                at = write(nested, into, at);
            } else if (field instanceof Double number) {
                into[at++] = bits(number);
            } else if (field instanceof Boolean flag) {
                into[at++] = flag ? 1 : 0;
            } else {
                into[at++] = field instanceof Enum<?> choice ? choice.ordinal() : (Integer) requireNonNull(field);
            }
        }
        return at;
    }

    public static int bits(double value) {
        return Float.floatToRawIntBits((float) value);
    }

    /** The records among a record's components. */
    static List<Class<? extends Record>> nested(Class<? extends Record> type) {
        return LAYOUTS.get(type).accessors.stream()
                .map(Method::getReturnType)
                .filter(Class::isRecord)
                .<Class<? extends Record>>map(field -> field.asSubclass(Record.class))
                .toList();
    }

    /** The record as an OpenCL C struct, with its fields in snake case. */
    static String declaration(Class<? extends Record> type) {
        StringBuilder text = new StringBuilder("typedef struct {");
        for (Method accessor : LAYOUTS.get(type).accessors) {
            Class<?> field = accessor.getReturnType();
            text.append(' ')
                    .append(field.isRecord() ? name(field) : field == double.class ? "float" : "int")
                    .append(' ');
            accessor.getName()
                    .chars()
                    .forEach(c ->
                            text.append(Character.isUpperCase(c) ? "_" : "").append((char) Character.toLowerCase(c)));
            text.append(';');
        }
        return text.append(" } ").append(name(type)).append(";\n").toString();
    }

    private static String name(Class<?> type) {
        return type == Vec3.class ? "PackedFloat3" : type.getSimpleName();
    }
}
