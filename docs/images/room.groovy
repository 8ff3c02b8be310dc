// Draws room.png. From the top of the checkout:
//
//     ./igdp run docs/images/room.groovy

evaluate(new File('../../scripts/room.groovy'))
plot([room: T, 'least by day': 20], power, price, ['heat pump': mode[1], 'pump and heater': mode[2]],
     title: 'Heating a room for a winter day at least cost', xLabel: 'hour', yLabel: ['°C', 'power (kW)', 'price'],
     width: 800, height: 470, file: 'docs/images/room.png')
