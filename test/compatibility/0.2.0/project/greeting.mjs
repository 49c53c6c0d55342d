export default { name: 'Greeting', run: (call, context) => `Ahoy from ${context.page}, ${call.args.get('to')}.` };
