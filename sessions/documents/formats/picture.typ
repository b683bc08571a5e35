// A page that holds only a row of plots. It becomes a picture in the Word file.

#import "plot.typ": plot-row

#set page(width: auto, height: auto, margin: 0pt)
#set text(font: "Noto Sans SC")
#plot-row(json(bytes(sys.inputs.data)))
