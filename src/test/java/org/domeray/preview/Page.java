package org.domeray.preview;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.domeray.Stage;
import org.domeray.io.ExternalProgram;
import org.domeray.math.Vec3;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** A headless Chromium on the preview's page. */
final class Page implements AutoCloseable {
    private final ChromeDriver browser;

    Page(Path profile) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium"))
                .addArguments(
                        "--headless",
                        "--window-size=1000,700",
                        "--use-angle=swiftshader",
                        "--enable-unsafe-swiftshader",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--user-data-dir=" + profile);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("chromedriver"))
                        .build(),
                options);
    }

    private static File program(String name) {
        return new ExternalProgram(name, "Run 'make extras'")
                .locate()
                .orElseThrow(() -> new AssertionError(name + " is not installed"));
    }

    ChromeDriver browser() {
        return browser;
    }

    void open(int port) {
        browser.get("http://localhost:" + port + "/");
    }

    WebElement part(String id) {
        return browser.findElement(By.id(id));
    }

    void await(String id, String text) throws Exception {
        Stage.until(id + " says " + text, () -> part(id).getText().contains(text));
    }

    void choose(String option) {
        browser.findElement(By.xpath("//option[.='" + option + "']")).click();
        browser.executeScript("document.activeElement.blur()");
    }

    /** To whatever has the focus. */
    void press(CharSequence keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    private BufferedImage screenshot() throws IOException {
        return ImageIO.read(new ByteArrayInputStream(part("dome").getScreenshotAs(OutputType.BYTES)));
    }

    /** Waits until the middle of the dome's canvas has a colour. */
    void awaitColor(int rgb) throws Exception {
        Stage.until("the dome is " + Integer.toHexString(rgb), () -> {
            BufferedImage shot = screenshot();
            return (shot.getRGB(shot.getWidth() / 2, shot.getHeight() / 2) & 0xffffff) == rgb;
        });
    }

    /** The centroid of the pixels of one colour on the canvas, from 0 to 1. */
    Vec3 centreOf(int rgb) throws IOException {
        BufferedImage shot = screenshot();
        int width = shot.getWidth();
        Vec3 sum = IntStream.range(0, width * shot.getHeight())
                .filter(i -> (shot.getRGB(i % width, i / width) & 0xffffff) == rgb)
                .mapToObj(
                        i -> new Vec3((i % width + 0.5) / width, (Math.floorDiv(i, width) + 0.5) / shot.getHeight(), 1))
                .reduce(Vec3.ZERO, Vec3::plus);
        assertThat(sum.z()).as("pixels of %06x", rgb).isGreaterThan(100);
        return sum.times(1 / sum.z());
    }

    @Override
    public void close() {
        browser.quit();
    }
}
