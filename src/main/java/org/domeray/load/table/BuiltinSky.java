package org.domeray.load.table;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.domeray.math.Vec3;
import org.domeray.scene.sky.StarCatalog;

/** The naked-eye stars and the constellations' lines, which {@code scripts/builtin-sky.js} makes. */
public final class BuiltinSky {
    private BuiltinSky() {}

    public static StarCatalog stars(CatalogReader.Options options) {
        try (Table table = open("stars.csv")) {
            return CatalogReader.read(
                    table,
                    new CatalogReader.Options(
                            CatalogReader.RaUnit.DEGREES, options.frame(), options.limit(), options.saturation()),
                    warning -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The two ends of each line. */
    public static List<Vec3> constellationLines() {
        List<Vec3> ends = new ArrayList<>();
        try (Table table = open("constellations.csv")) {
            while (table.next()) {
                for (int column = 1; column < 5; column += 2) {
                    ends.add(StarCatalog.toward(table.parse(column), table.parse(column + 1)));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ends;
    }

    private static Table open(String name) throws IOException {
        return new CsvTable(
                name,
                () -> new BufferedReader(new InputStreamReader(
                        requireNonNull(BuiltinSky.class.getResourceAsStream("/org/domeray/" + name)),
                        StandardCharsets.UTF_8)),
                names -> !names.isEmpty(),
                "the jar is damaged; build it again");
    }
}
