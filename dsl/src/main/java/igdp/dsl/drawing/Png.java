package igdp.dsl.drawing;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A sheet as a PNG. */
final class Png {
    /** Dots to a pixel, for dense screens and for print. */
    static final int DENSITY = 2;

    private Png() {}

    static byte[] of(Sheet sheet) {
        BufferedImage image =
                new BufferedImage(DENSITY * sheet.width, DENSITY * sheet.height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(DENSITY, DENSITY);
        sheet.draw(graphics);
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        encode(image, bytes);
        return bytes.toByteArray();
    }

    /** Left to itself, ImageIO would go through a temporary file. */
    static void encode(RenderedImage image, OutputStream target) {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(target)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
