// Draws two-tanks.png. From the top of the checkout:
//
//     ./igdp run docs/images/two-tanks.groovy

evaluate(new File('../../scripts/two-tanks.groovy'))
plot([upper: upper, lower: lower, 'set point': setPoint], pump, style: ['set point': 'dashed'],
     title: 'Two tanks and an on/off pump', xLabel: 'time (s)', yLabel: 'level (m)',
     width: 800, height: 380, file: 'docs/images/two-tanks.png')
