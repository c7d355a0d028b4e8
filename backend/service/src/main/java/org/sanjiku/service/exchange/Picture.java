package org.sanjiku.service.exchange;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import net.coobird.thumbnailator.Thumbnails;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** A picture that is safe to show: decoded, turned upright, scaled down and encoded again without its metadata. */
public final class Picture {
    private static final long MOST_PIXELS = 50_000_000;
    private static final int PHOTOGRAPH_SIDE = 1600;
    private static final int LOGO_SIDE = 600;

    private final byte[] bytes;

    private Picture(byte[] bytes) {
        this.bytes = bytes;
    }

    /** One that was made by this class and stored. */
    public static Picture stored(byte[] bytes) {
        return new Picture(bytes.clone());
    }

    public static Picture photograph(byte[] file) {
        return convert(file, PHOTOGRAPH_SIDE, "jpg");
    }

    public static Picture logo(byte[] file) {
        return convert(file, LOGO_SIDE, "png");
    }

    private static Picture convert(byte[] file, int longestSide, String format) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new InvalidInput(Sentence.of("import.picture.unknown"));
            }
            ImageReader reader = readers.next();
            reader.setInput(in);
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            reader.dispose();
            if ((long) width * height > MOST_PIXELS) {
                throw new InvalidInput(Sentence.of("import.picture.too_large"));
            }
            int side = Math.min(longestSide, Math.max(width, height));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Thumbnails.of(new ByteArrayInputStream(file))
                    .size(side, side)
                    .imageType(BufferedImage.TYPE_INT_ARGB)
                    .addFilter(format.equals("jpg") ? Picture::onWhite : image -> image)
                    .outputFormat(format)
                    .toOutputStream(out);
            return new Picture(out.toByteArray());
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InvalidInput(Sentence.of("import.picture.damaged", e.getMessage()));
        }
    }

    /** JPEG has no transparency, and would turn it black. */
    private static BufferedImage onWhite(BufferedImage image) {
        BufferedImage opaque = new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
        java.awt.Graphics2D canvas = opaque.createGraphics();
        canvas.drawImage(image, 0, 0, java.awt.Color.WHITE, null);
        canvas.dispose();
        return opaque;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public String dataUri() {
        return "data:image/" + (bytes[1] == 'P' ? "png" : "jpeg") + ";base64,"
                + Base64.getEncoder().encodeToString(bytes);
    }
}
