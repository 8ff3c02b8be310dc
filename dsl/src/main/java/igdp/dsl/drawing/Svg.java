package igdp.dsl.drawing;

import java.awt.Dimension;
import java.awt.image.RenderedImage;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A sheet as SVG, with its text as text. */
final class Svg {
    /** What Batik repeats on most elements, and a viewer does as well or better without. */
    private static final List<String> NEEDLESS = List.of(
            "font-family",
            "xml:space",
            "text-rendering",
            "shape-rendering",
            "stroke-miterlimit",
            "contentScriptType",
            "contentStyleType",
            "zoomAndPan",
            "image-rendering");

    private Svg() {}

    /** Batik formats its numbers with objects that all threads share. */
    static synchronized String of(Sheet sheet, Lettering lettering, String prefix) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGraphics2D graphics = new SVGGraphics2D(context(document, prefix), false);
            graphics.setSVGCanvasSize(new Dimension(sheet.width, sheet.height));
            sheet.draw(graphics);
            Element root = graphics.getRoot();
            // This is empty, and has the same id in every picture.
            root.removeChild(root.getElementsByTagName("defs").item(0));
            NodeList all = root.getElementsByTagName("*");
            for (int i = all.getLength() - 1; i >= 0; i--) {
                NEEDLESS.forEach(((Element) all.item(i))::removeAttribute);
            }
            NEEDLESS.forEach(root::removeAttribute);
            root.setAttribute("font-family", lettering.families());
            root.setAttribute("viewBox", "0 0 " + sheet.width + " " + sheet.height);
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            StringWriter text = new StringWriter();
            writer.transform(new DOMSource(root), new StreamResult(text));
            return text.toString();
        } catch (ParserConfigurationException | TransformerException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static SVGGeneratorContext context(Document document, String prefix) {
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(1);
        context.setIDGenerator(new SVGIDGenerator() {
            @Override
            public String generateID(String kind) {
                return prefix + super.generateID(kind);
            }
        });
        context.setImageHandler(new ImageHandlerBase64Encoder() {
            @Override
            public void encodeImage(RenderedImage image, OutputStream target) {
                Png.encode(image, target);
            }
        });
        return context;
    }
}
