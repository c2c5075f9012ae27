package org.domeray.load.sky;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.domeray.animation.Animated;
import org.domeray.load.animation.KeyframeReader;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Lengths;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.film.StaticSettings;
import org.domeray.load.geometry.ObjectReader;
import org.domeray.load.table.BuiltinSky;
import org.domeray.load.table.CatalogReader;
import org.domeray.math.Vec3;
import org.domeray.scene.sky.Observer;
import org.domeray.scene.sky.StarCatalog;
import org.domeray.scene.sky.Stars;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** The {@code stars} section. */
public final class StarsReader {
    private static final double USUAL_INTENSITY = 2.5e-5;
    private static final Vec3 USUAL_LINES = new Vec3(0.01, 0.025, 0.06);

    /** Below this a star's light would ripple as it crosses pixels. */
    private static final Range SIZE = new Range(1.3, 64, "a width in pixels, from 1.3 to 64");

    private static final int FIRST_YEAR = -3000;
    private static final int LAST_YEAR = 7000;

    private StarsReader() {}

    public static Animated<Optional<Stars>> read(Value section, Assets assets) {
        if (section.isNull()) {
            return Animated.constant(Optional.empty());
        }
        Fields fields = section.fields(
                "catalog",
                "intensity",
                "size",
                "saturation",
                "limit",
                "lines",
                "observer",
                "rotate",
                "parsec",
                "ra_unit",
                "frame");
        Animated<Double> intensity = fields.number("intensity", Range.NOT_NEGATIVE, USUAL_INTENSITY);
        Animated<Double> size = fields.number("size", SIZE, 1.6);
        double parsec = fields.constant("parsec", Range.DISTANCE, Lengths.PARSEC);
        Value lines = fields.get("lines");
        Animated<Vec3> lineColor = lines.isList() || lines.isMapping() || lines.isNumber()
                ? fields.triple("lines", Range.NOT_NEGATIVE, Vec3.ZERO)
                : Animated.constant(fields.flag("lines", false) ? USUAL_LINES : Vec3.ZERO);
        Animated<Vec3> rotate = fields.vector("rotate", Vec3.ZERO);
        Animated<Matrix4dc> local =
                fields.find("observer").map(StarsReader::observer).orElse(Animated.constant(new Matrix4d()));
        StarCatalog catalog = catalog(fields, assets);
        List<Vec3> figures = fields.has("lines") ? BuiltinSky.figures() : List.of();
        return Animated.derived(
                time -> Optional.of(new Stars(
                        catalog,
                        ObjectReader.rotation(rotate.at(time)).mul(local.at(time)),
                        intensity.at(time),
                        size.at(time),
                        parsec,
                        figures,
                        lineColor.at(time))),
                StaticSettings.settings(catalog, parsec, figures),
                intensity,
                size,
                lineColor,
                rotate,
                local);
    }

    private static StarCatalog catalog(Fields fields, Assets assets) {
        CatalogReader.Options options = new CatalogReader.Options(
                fields.find("ra_unit")
                        .map(unit -> unit.choice(CatalogReader.RaUnit.class))
                        .orElse(null),
                fields.choice("frame", CatalogReader.Axes.EQUATORIAL),
                fields.constant("limit", Range.between(-30, 40), Double.POSITIVE_INFINITY),
                fields.constant("saturation", Range.between(0, 4), 1));
        Value file = fields.get("catalog");
        return file.isNull() || file.text("builtin, or the name of a file").equalsIgnoreCase("builtin")
                ? BuiltinSky.stars(options)
                : Assets.reading(file, () -> CatalogReader.read(assets.locate(file), options, assets::warn));
    }

    private static Animated<Matrix4dc> observer(Value value) {
        Fields fields = value.fields("latitude", "longitude", "time");
        Animated<Double> latitude = KeyframeReader.number(fields.get("latitude"), Range.between(-90, 90));
        Animated<Double> longitude = KeyframeReader.number(fields.get("longitude"), Range.between(-360, 360));
        Animated<Double> utc =
                KeyframeReader.read(fields.get("time"), date -> new double[] {seconds(date)}, numbers -> numbers[0]);
        return Animated.derived(
                time -> Observer.rotation(latitude.at(time), longitude.at(time), utc.at(time)),
                latitude,
                longitude,
                utc);
    }

    private static double seconds(Value date) {
        String wanted = "a time with its zone, like 2031-03-20T21:30:00Z or 2031-03-20T22:30+01:00, in the years "
                + FIRST_YEAR + " to " + LAST_YEAR;
        try {
            OffsetDateTime time = OffsetDateTime.parse(
                    date.text(wanted).strip().replaceFirst(" ", "T").replace(" ", ""));
            if (time.getYear() < FIRST_YEAR || time.getYear() > LAST_YEAR) {
                throw date.expected(wanted);
            }
            return time.toEpochSecond() + time.getNano() * 1e-9;
        } catch (java.time.format.DateTimeParseException e) {
            throw date.expected(wanted);
        }
    }
}
