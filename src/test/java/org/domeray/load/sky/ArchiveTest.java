package org.domeray.load.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.domeray.Bytes;
import org.domeray.Stage;
import org.domeray.error.InputException;
import org.domeray.load.SceneLoader;
import org.domeray.math.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Star tables as the archives and astropy save them. Each holds a star of magnitude 5 at 6h and 30 degrees, 10 parsecs away. */
class ArchiveTest {
    private static final Vec3 PLACE = new Vec3(-Math.sqrt(75), 5, 0);
    private static final String VOTABLE = """
            <?xml version="1.0"?><VOTABLE xmlns="http://www.ivoa.net/xml/VOTable/v1.3"><RESOURCE>
            <TABLE><FIELD name="note" datatype="int"/><DATA><TABLEDATA><TR><TD>1</TD></TR></TABLEDATA></DATA></TABLE>
            <TABLE><FIELD name="id" datatype="char" arraysize="*"/><FIELD name="alpha" ucd="pos.eq.ra;meta.main" unit="rad" datatype="double"/>
            <FIELD name="dec" datatype="short"><DESCRIPTION>a</DESCRIPTION></FIELD><FIELD name="Vmag" datatype="float"/>
            <FIELD name="plx" unit="arcsec" datatype="double"/><FIELD name="bv" datatype="int"><VALUES null="-99"/></FIELD>
            <DATA>%s</DATA></TABLE></RESOURCE></VOTABLE>""";

    @TempDir
    Path folder;

    private SceneLoader.Loaded load(byte[] file, String keys) {
        Stage stage = new Stage(folder);
        stage.write("stars.dat", file);
        return stage.load("stars: {catalog: stars.dat" + keys + "}");
    }

    private SceneLoader.Loaded load(String text, String keys) {
        return load(text.replace('!', '\n').getBytes(StandardCharsets.UTF_8), keys);
    }

    private static float[] stars(SceneLoader.Loaded loaded) {
        return loaded.scene().snapshot(1).sky().stars().catalog().stars();
    }

    private void assertIsTheStar(SceneLoader.Loaded loaded) {
        assertThat(stars(loaded)).containsExactly(stars(load("ra,dec,mag,dist!90,30,5,10", "")), within(1e-3f));
        Stage.assertNear(Vec3.at(stars(loaded), 0), PLACE, 1e-3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#!#Column\tRAhms\t(A10)\tra\t[ucd=pos.eq.ra]!!_RAJ2000;_DEJ2000;Name;Vmag;Parallax!deg;deg; ;mag;arcsec!----;----;-;----;---!090.0;+30.0; ;5.0;0.1!",
                "_RAJ2000\t_DEJ2000\tVmag\tPlx!\"h:m:s\"\t\"d:m:s\"\tmag\tmas!---\t---\t---\t---!06 00 00\t+30 00 00\t5\t100",
                "_RAJ2000|_DEJ2000|Vmag|Plx!06 00 00.0|+30 00 00|5|100",
                "RAICRS\tDEICRS\tVmag\tVMag\tPlx!90\t30\t5\t9\t100",
                "# SELECT id, ra, dec, mag FROM t!id,ra,dec,parallax,phot_g_mean_mag!1,90,30,100,5",
                "# %ECSV 1.0!# ---!# datatype:!# - {name: name, datatype: string}!# - {name: c.ra, unit: hourangle}!# - {name: c.distance, unit: kpc}!# meta: [!name c.ra c.dec c.distance mag bv!\"a b\" 6 30 0.01 5 \"\"",
                "main_id,ra,dec,plx_value,V,b!\"* a\",90,30,100,5,-8",
                "Number of objects : 1!#|identifier|coord1 (ICRS,J2000/2000)|Mag V|Mag B|plx!-|---|---|---|---|---!1|* a|06 00 00.0 +30 00 00|5|~|100!=========",
                "ra dec mag of a star!ra (h),dec [deg],mag,dist [ly]!6,30,5,32.6156",
                "name ra dec mag dist!     rad deg mag  pc!---- --- --- --- ----!a 1.5707963 30 5 10",
                "ra,dec,mag,dist_kpc!90d00m00s,30d00m00s,5,0.01",
                "GLON,GLAT,Vmag,Plx!180.67389,3.23622,5,100",
                "x,y,z,absmag!kpc,kpc,pc,mag!0,0.008660254,5,5"
            })
    void textLayoutsGiveTheStar(String text) {
        SceneLoader.Loaded loaded = load(text, "");
        assertThat(loaded.warnings()).isEmpty();
        assertIsTheStar(loaded);
    }

    private static String stream(String form, byte[] rows) {
        return VOTABLE.formatted("<" + form + "><STREAM encoding='base64'>\n"
                + Base64.getMimeEncoder(8, new byte[] {'\n'}).encodeToString(rows) + "</STREAM></" + form + ">");
    }

    @Test
    void soDoesAVoTableInEachSerialisation() {
        byte[] row = Bytes.big(2, "ab", Math.PI / 2, (short) 30, 5f, 0.1);
        assertIsTheStar(load(
                VOTABLE.formatted(
                        "<TABLEDATA><TR><TD>a</TD><TD>1.5707963</TD><TD>30</TD><TD>5</TD><TD>0.1</TD><TD/></TR></TABLEDATA>"),
                ""));
        assertIsTheStar(load(stream("BINARY", Bytes.big(row, -99)), ""));
        byte[] flagged = Bytes.big(stream("BINARY2", Bytes.big("\4", row, 1, "\20", row, 1)));
        assertIsTheStar(load(flagged, ""));
        Bytes.assertDamageIsReadOrRefused(flagged, file -> load(file, ""));
        assertThatThrownBy(() -> load(VOTABLE.formatted("<FITS/>"), "")).hasMessageContaining("not supported");
    }

    private static String cards(String text) {
        String cards = Arrays.stream(text.split(",", -1))
                .map(card -> card.split("=", -1))
                .map(parts -> String.format(
                        parts[1].startsWith("'") ? "%-8s= %-70s" : "%-8s= %20s" + " ".repeat(50), parts[0], parts[1]))
                .collect(Collectors.joining());
        return String.format("%-2880s", cards + "END");
    }

    @Test
    void soDoesAFitsTableWithScaledIntegers() {
        byte[] file = Bytes.big(
                cards("SIMPLE=T,BITPIX=8,NAXIS=0,EXTEND=T"),
                cards(
                        "XTENSION='BINTABLE',BITPIX=8,NAXIS=2,NAXIS1=22,NAXIS2=2,PCOUNT=0,GCOUNT=1,TFIELDS=4,TTYPE1='RA',TFORM1='8A',TTYPE2='DEC',TFORM2='D',"
                                + "TTYPE3='VMAG',TFORM3='I',TSCAL3=0.01,TZERO3=2,TNULL3=-1,TTYPE4='DIST',TFORM4='E',TUNIT4='kpc'"),
                Arrays.copyOf(Bytes.big("06:00:00", 30.0, (short) 300, 0.01f, "01:00:00", 1.0, (short) -1, 1f), 2880));
        assertIsTheStar(load(file, ""));
        assertThatThrownBy(() -> load(Arrays.copyOf(file, 5770), ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("stars.dat");
    }

    @Test
    void aColumnIsNoDistanceByItsNameAlone() {
        String cone = "source_id,ra,dec,parallax,phot_g_mean_mag,dist!1,90,30,100,5,0.002";
        assertThat(load(cone, "").warnings()).singleElement().asString().contains("dist", "columns: {dist: dist}");
        assertIsTheStar(load(cone, ""));
        assertThat(load(cone, ", columns: {dist: none}").warnings()).isEmpty();
        assertIsTheStar(load("ra,dec,mag,plx,dist(asec)!90,30,5,100,77", ""));
        assertIsTheStar(load(
                "source_id,a,d,J,r!1,90,30,5,0.01", ", columns: {ra: a, dec: d, mag: J, dist: r}, distance_unit: kpc"));
        assertThatThrownBy(() -> load("ra,dec,mag,parallax,dist" + "!90,30,5,100,0.002".repeat(3), ""))
                .hasMessageContainingAll("disagrees", "distance_unit");
        assertThatThrownBy(() -> load("ra,dec,mag,plx (km/s)!90,30,5,100", ""))
                .hasMessageContainingAll("'km/s'", "columns");
    }

    @Test
    void aNamedColumnIsNeverPassedOver() {
        assertThatThrownBy(() -> load("ra,dec,mag!90,30,5", ", columns: {glat: lat}"))
                .hasMessageContaining("no column 'lat'");
        assertThatThrownBy(() -> load("ra,dec,mag,v!90,30,5,1", ", columns: {y: v}"))
                .hasMessageContaining("all of x, y, z");
        assertIsTheStar(load("ra,dec,mag,dist,x,y,z!90,30,5,10,1,2,3", ", columns: {x: none}"));
    }

    @Test
    void simbadsColourIsItsBLessItsV() {
        assertThat(stars(load("main_id,ra,dec,V,B!a,90,30,5,6.5", "")))
                .isEqualTo(stars(load("ra,dec,mag,bv!90,30,5,1.5", "")));
    }

    @Test
    void aSecondTableIsNamed() {
        assertThat(load("ra;dec;mag!90;30;5!!#Table\tnotes:!HR;Remark;a;b!1;x;y;z", "")
                        .warnings())
                .singleElement()
                .asString()
                .contains("another table");
    }

    /** Sirius, Canopus, Arcturus and Vega at their galactic longitudes and latitudes. */
    @Test
    void galacticAxesAreNoticedByTheBrightestStars() {
        List<Vec3> stars = List.of(
                new Vec3(227.23, -8.89, -1.4),
                new Vec3(261.21, -25.29, -0.7),
                new Vec3(15.05, 69.11, 0),
                new Vec3(67.45, 19.24, 0));
        String xyz = "x,y,z,mag"
                + stars.stream()
                        .map(star -> {
                            double l = Math.toRadians(star.x());
                            double b = Math.toRadians(star.y());
                            return "!" + Math.cos(b) * Math.cos(l) + "," + Math.cos(b) * Math.sin(l) + "," + Math.sin(b)
                                    + "," + star.z();
                        })
                        .collect(Collectors.joining());
        assertThat(load(xyz, "").warnings()).singleElement().asString().contains("frame: galactic");
        assertThat(load(xyz, ", frame: galactic").warnings()).isEmpty();
        String angles = "ra,dec,mag"
                + stars.stream()
                        .map(star -> "!" + star.x() + "," + star.y() + "," + star.z())
                        .collect(Collectors.joining());
        assertThat(load(angles, "").warnings()).singleElement().asString().contains("galactic", "glon");
        assertThat(load(angles, ", columns: {glon: ra, glat: dec}").warnings()).isEmpty();
    }

    @Test
    void infoSaysWhichColumnWasTakenForWhat() {
        load("RAJ2000,DEJ2000,Vmag,Plx [arcsec]!06 00 00,30,5,0.1", "");
        assertThat(Stage.run("info", folder.resolve("scene.yaml")).out())
                .containsPattern("ra +RAJ2000, in h:m:s")
                .containsPattern("parallax +Plx .arcsec., in arcsec");
        assertThat(Stage.run("info", folder.resolve("scene.yaml"), "--json").out())
                .contains("\"role\":\"mag\",\"column\":\"Vmag\",\"unit\":\"mag\"");
    }
}
