package org.domeray.math;

/** A rectangle of whole pixels. */
public record Rect(int left, int top, int width, int height) {
    public static final Rect EMPTY = new Rect(0, 0, 0, 0);

    /** The right and bottom edges are not part of it. It is empty unless they lie beyond the others. */
    public static Rect between(int left, int top, int right, int bottom) {
        return right > left && bottom > top ? new Rect(left, top, right - left, bottom - top) : EMPTY;
    }

    public static Rect of(Size size) {
        return new Rect(0, 0, size.width(), size.height());
    }

    public int right() {
        return left + width;
    }

    public int bottom() {
        return top + height;
    }

    public int area() {
        return width * height;
    }

    public boolean isEmpty() {
        return width == 0;
    }

    public Rect grown(int margin) {
        return between(left - margin, top - margin, right() + margin, bottom() + margin);
    }

    public Rect intersection(Rect other) {
        return between(
                Math.max(left, other.left),
                Math.max(top, other.top),
                Math.min(right(), other.right()),
                Math.min(bottom(), other.bottom()));
    }

    /** The smallest that holds both. */
    public Rect union(Rect other) {
        return isEmpty()
                ? other
                : other.isEmpty()
                        ? this
                        : between(
                                Math.min(left, other.left),
                                Math.min(top, other.top),
                                Math.max(right(), other.right()),
                                Math.max(bottom(), other.bottom()));
    }
}
