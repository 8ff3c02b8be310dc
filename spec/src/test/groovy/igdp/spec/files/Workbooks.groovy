package igdp.spec.files

import java.nio.file.Files
import java.nio.file.Path
import java.util.zip.ZipEntry
import java.util.zip.ZipOutputStream

/** Writes small xlsx files. A cell is a number, text, null, or a map of the XML that goes in and on its element. */
class Workbooks {
    /** The styles that a cell's s: can name. */
    static final int TIME = 1
    static final int DATE = 2
    static final int KILOWATT_HOURS = 3
    static final int DATE_AND_TIME = 4

    private static final String SCHEMAS = 'http://schemas.openxmlformats.org'
    private static final String RELATIONS = "$SCHEMAS/officeDocument/2006/relationships"
    private static final String TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

    /** A sheet whose name starts with an underscore is hidden. */
    static Path write(Path file, Map<String, List<List<?>>> sheets, int megabytesOfPadding = 0) {
        new ZipOutputStream(Files.newOutputStream(file)).withCloseable { zip ->
            zip.level = 1
            parts(sheets).each { name, xml ->
                zip.putNextEntry(new ZipEntry(name))
                zip.write(xml.getBytes('UTF-8'))
            }
            def spaces = (' ' * 1_000_000).bytes
            megabytesOfPadding.times { zip.write(spaces) }
        }
        file
    }

    private static Map<String, String> parts(Map<String, List<List<?>>> sheets) {
        def names = sheets.keySet().toList()
        def each = { Closure<?> xml -> names.indices.collect(xml).join('') }
        [
            '[Content_Types].xml': "<Types xmlns='$SCHEMAS/package/2006/content-types'>" +
                    "<Override PartName='/xl/workbook.xml' ContentType='${TYPE}.sheet.main+xml'/>" +
                    "<Override PartName='/xl/styles.xml' ContentType='${TYPE}.styles+xml'/></Types>",
            'xl/workbook.xml': "<workbook xmlns:r='$RELATIONS'><sheets>" + each {
                "<sheet name='${names[it]}' sheetId='${it + 1}' r:id='r$it' " +
                        "state='${names[it].startsWith('_') ? 'hidden' : 'visible'}'/>"
            } + '</sheets></workbook>',
            'xl/_rels/workbook.xml.rels': '<Relationships>' + each {
                "<Relationship Id='r$it' Type='$RELATIONS/worksheet' Target='worksheets/sheet${it}.xml'/>"
            } + '</Relationships>',
            'xl/styles.xml': '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/>' +
                    '<numFmt numFmtId="165" formatCode="[Red]0.0 &quot;kWh&quot;"/></numFmts><cellXfs>' +
                    [0, 20, 164, 165, 22].collect { "<xf numFmtId='$it'/>" }.join('') + '</cellXfs></styleSheet>',
        ] + names.indices.collectEntries { ["xl/worksheets/sheet${it}.xml".toString(), sheet(sheets.get(names[it]))] }
    }

    private static String sheet(List<List<?>> rows) {
        '<worksheet><sheetData>' + rows.withIndex(1).collect { row, number ->
            "<row r='$number'>${row.collect { cell(it) }.join('')}</row>"
        }.join('') + '</sheetData></worksheet>'
    }

    private static String cell(Object value) {
        switch (value) {
            case null:
                return '<c/>'
            case Number:
                return "<c><v>$value</v></c>"
            case Map:
                return "<c ${value.findAll { it.key != 'xml' }.collect { "$it.key='$it.value'" }.join(' ')}>" +
                        "$value.xml</c>"
            default:
                return "<c t='inlineStr'><is><t>$value</t></is></c>"
        }
    }
}
