package org.domeray.delivery;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.domeray.animation.FrameList;
import org.domeray.error.InputException;
import org.domeray.io.AtomicFile;
import org.domeray.io.Decimals;
import org.domeray.load.Show;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Eyes;
import org.domeray.show.Job;
import org.domeray.show.NamePattern;

/** The AFDI metadata file, version 1.0, which tells a venue's slicer about the sequences beside it. */
public record Dml(Path file, String title, NamePattern names, FrameList frames, Eyes eyes, Size size, double fps) {
    private static final String NAMESPACE = "http://domestandards.org/";

    /** Refuses what the standard cannot describe. */
    public Dml {
        String problem = "";
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".dml")) {
            problem = "end its name in .dml";
        } else if (eyes == Eyes.OVER_UNDER || size.width() != size.height()) {
            problem = "venues take square frames only; render stereo with --eyes separate";
        } else if (!frames.isUnbroken() || !names.hasNumber()) {
            problem =
                    "it describes numbered frames without a gap; put #### in their name, and give --frames like 1-300";
        } else if ((title + names).chars().anyMatch(letter -> letter < ' ' || letter >= 0xfffe)) {
            problem = "XML cannot hold the control character in the title or the frames' name; remove it";
        }
        if (!problem.isEmpty()) {
            throw new InputException("--dml " + file + ": " + problem);
        }
    }

    public static Dml of(Path file, Job job) {
        Show.Format scene = job.show().format();
        return new Dml(file, scene.label().title(), job.names(), job.frames(), scene.eyes(), scene.size(), scene.fps());
    }

    public void write() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            // The schema qualifies only its root.
            xml.writeStartElement("dml", "show", NAMESPACE);
            xml.writeNamespace("dml", NAMESPACE);
            for (List<Eye> eye : eyes.files()) {
                video(xml, eye.get(0));
            }
            end(xml, 0);
            xml.writeCharacters("\n");
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        AtomicFile.write(file, bytes.toByteArray());
    }

    private void video(XMLStreamWriter xml, Eye eye) throws XMLStreamException {
        start(xml, 1, "video");
        leaf(xml, 2, "videoname", title);
        leaf(xml, 2, "framerate", Decimals.format(fps));
        leaf(xml, 2, "framecount", Integer.toString(frames.size()));
        leaf(xml, 2, "resolution", Integer.toString(size.width()));
        start(xml, 2, "frames");
        if (eye != Eye.CENTRE) {
            leaf(xml, 3, "stereoscopic", eye.name().toLowerCase(Locale.ROOT));
        }
        start(xml, 3, "framesequence");
        leaf(xml, 4, "path", names.printf(eye, file.toAbsolutePath().resolveSibling("")));
        leaf(xml, 4, "firstframe", Integer.toString(frames.first()));
        leaf(xml, 4, "lastframe", Integer.toString(frames.first() + frames.size() - 1));
        for (int depth = 3; depth > 0; depth--) {
            end(xml, depth);
        }
    }

    private static void start(XMLStreamWriter xml, int depth, String name) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(name);
    }

    private static void end(XMLStreamWriter xml, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }

    private static void leaf(XMLStreamWriter xml, int depth, String name, String text) throws XMLStreamException {
        start(xml, depth, name);
        xml.writeCharacters(text);
        xml.writeEndElement();
    }
}
