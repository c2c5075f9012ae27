package org.domeray.device;

import com.aparapi.internal.kernel.KernelArg;

/** One {@code __global} array parameter of a kernel. */
public final class Argument extends KernelArg {
    /** When the array travels between host and device. */
    public enum Traffic {
        /** Uploaded once, and again after {@link Argument#set} is given another array. */
        RESIDENT,
        /** Uploaded at each launch. */
        INPUT,
        /** Uploaded and read back at each launch: no result may live on the device alone, as the collector moves arrays. */
        RESULT
    }

    private final Traffic traffic;
    private boolean replaced;

    public Argument(String name, Traffic traffic) {
        this.name = name;
        this.traffic = traffic;
        set(new int[1]);
    }

    public void set(int[] values) {
        bind(values, values.length, Integer.BYTES, Runner.INTS);
    }

    public void set(float[] values) {
        bind(values, values.length, Float.BYTES, Runner.FLOATS);
    }

    public void set(byte[] values) {
        bind(values, values.length, 1, Runner.BYTES);
    }

    private void bind(Object values, int length, int elementBytes, int elementFlag) {
        if (length == 0) {
            set(new int[1]); // OpenCL has no empty buffer.
        } else if (values != javaArray) {
            array = values;
            javaArray = values;
            numElements = length;
            sizeInBytes = Math.multiplyExact(length, elementBytes);
            type = elementFlag | Runner.flags(traffic);
            replaced = true;
        }
    }

    long bytes() {
        return sizeInBytes;
    }

    String label() {
        return name;
    }

    /** Whether the array was replaced since this was last asked. */
    boolean takeReplaced() {
        boolean was = replaced;
        replaced = false;
        return was;
    }
}
