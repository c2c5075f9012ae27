package org.domeray.device;

import com.aparapi.internal.kernel.KernelArg;

/** One {@code __global} array parameter of a kernel. */
public final class Argument extends KernelArg {
    /** When the array travels between host and device, beyond the upload that each new array gets. */
    public enum Traffic {
        /** Never. */
        RESIDENT,
        /** Uploaded at each launch. */
        INPUT,
        /** Read back after each launch. The kernel must not read it. */
        OUTPUT,
        /** Uploaded and read back at each launch. */
        RESULT,
        /**
         * Read back by {@link Program#read} alone. If the collector moves the array, Aparapi uploads it anew, and what
         * the kernel has written is lost. It is not for a device that reads in place.
         */
        KEPT
    }

    /** OpenCL has no empty buffer. */
    private final int[] placeholder = new int[1];

    private Traffic traffic;
    private int elementFlag;
    private boolean replaced;

    public Argument(String name, Traffic traffic) {
        this.name = name;
        this.traffic = traffic;
        set(placeholder);
    }

    /** An array that has been {@link Traffic#OUTPUT} must stay so. */
    public void setTraffic(Traffic other) {
        traffic = other;
    }

    public void set(int[] values) {
        bind(values, values.length, Integer.BYTES, AparapiRunner.INTS);
    }

    public void set(float[] values) {
        bind(values, values.length, Float.BYTES, AparapiRunner.FLOATS);
    }

    public void set(byte[] values) {
        bind(values, values.length, 1, AparapiRunner.BYTES);
    }

    private void bind(Object values, int length, int elementBytes, int element) {
        if (length == 0) {
            set(placeholder);
        } else if (values != javaArray) {
            array = values;
            javaArray = values;
            numElements = length;
            sizeInBytes = Math.multiplyExact(length, elementBytes);
            elementFlag = element;
            type = flags(true);
            replaced = true;
        }
    }

    Object values() {
        return javaArray;
    }

    boolean hasFlags(int flags) {
        return (type & flags) == flags;
    }

    long bytes() {
        return sizeInBytes;
    }

    String label() {
        return name;
    }

    /** Sets Aparapi's flags for a launch, and returns whether the array was replaced since the last. */
    boolean prepare(boolean firstLaunch) {
        boolean fresh = replaced || firstLaunch;
        type = flags(fresh);
        replaced = false;
        return fresh;
    }

    /** A fresh array is uploaded as its buffer is made. Unless it is explicit, Aparapi would upload it again. */
    private int flags(boolean fresh) {
        return elementFlag
                | AparapiRunner.GLOBAL_ARRAY
                | switch (traffic) {
                    case RESIDENT -> AparapiRunner.READ | AparapiRunner.EXPLICIT;
                    case INPUT -> AparapiRunner.READ | (fresh ? AparapiRunner.EXPLICIT : 0);
                    case OUTPUT -> AparapiRunner.WRITE;
                    case RESULT -> AparapiRunner.READ | AparapiRunner.WRITE;
                    case KEPT -> AparapiRunner.READ | AparapiRunner.WRITE | AparapiRunner.EXPLICIT;
                };
    }
}
