package org.domeray.image.footage;

import java.util.List;
import org.domeray.image.Bitmap;
import org.domeray.reflect.Hashed;

/** Pictures that follow each other. None is read before it is asked for. */
public interface Footage {
    /** One of them. It is hashed by its file's contents. */
    record Frame(Footage footage, int index) implements Hashed.Proxy {
        @Override
        public List<Object> hashed() {
            return List.of(footage.digest(index));
        }
    }

    /** Infinite for a still. */
    double seconds();

    /** Of the picture that shows at a time. The ends are held. */
    int indexAt(double seconds);

    /**
     * With integers in sRGB, or in the stated curve if it was opened as data.
     *
     * @throws InputException if it cannot be read
     */
    Bitmap picture(int index);

    String digest(int index);
}
